"""Reads Attitude's csv stream, and prints the angles that can be trusted.

    attitude run --format csv --estimator precise --fields yaw | python3 read_stream.py
    python3 read_stream.py /dev/ttyUSB0
"""

import argparse
import os
import re
import sys
from collections.abc import Iterable, Iterator
from typing import BinaryIO

FIRST_COLUMNS = "t_s,roll_deg,pitch_deg,flags,temp_c"
ROW = re.compile(r"\d+\.\d+(,-?\d+\.\d+){2},\d+(,-?\d+\.\d+)+")
ANGLES = ("roll_deg", "pitch_deg", "yaw_deg")


def rows(lines: Iterable[bytes]) -> Iterator[dict[str, float]]:
    """Each row by its columns' names. Messages, boot noise and cut lines are skipped.

    After a late start a row has only the first five columns, until the board names the others, within 5 s.
    """
    names: list[str] = []
    for number, line in enumerate(lines):
        text = line.decode("ascii", "replace").strip().removeprefix("# columns ")
        cells = text.split(",")
        whole = number > 0 and line.endswith(b"\n")  # the first line may have lost its start
        if text.startswith(FIRST_COLUMNS):
            names = cells
        elif whole and ROW.fullmatch(text) and len(names) in (0, len(cells)):
            yield dict(zip(names or FIRST_COLUMNS.split(","), map(float, cells)))


def open_port(path: str, baud: int) -> BinaryIO:
    if sys.platform == "win32":
        sys.exit("Python cannot set up a port on Windows by itself: give rows() a Serial from pyserial.")
    import termios
    import tty

    try:
        port = os.open(path, os.O_RDONLY | os.O_NOCTTY | os.O_NONBLOCK)
        tty.setraw(port)
        mode = termios.tcgetattr(port)
        mode[tty.CFLAG] |= termios.CLOCAL | termios.CREAD
        mode[tty.ISPEED] = mode[tty.OSPEED] = getattr(termios, f"B{baud}", baud)
        termios.tcsetattr(port, termios.TCSANOW, mode)
    except (OSError, termios.error) as error:
        sys.exit(f"Cannot use {path} as a serial port at {baud} baud: {error.args[-1]}.")
    os.set_blocking(port, True)
    return open(port, "rb")


def main() -> None:
    parser = argparse.ArgumentParser(description="Prints the angles in Attitude's csv stream.")
    parser.add_argument("port", nargs="?", help="a serial port; without it, standard input")
    parser.add_argument("--baud", type=int, default=921600)
    args = parser.parse_args()

    row = None
    for row in rows(open_port(args.port, args.baud) if args.port else sys.stdin.buffer):
        if row["flags"] == 0:
            angles = (f"{name} {row[name]:7.2f}" for name in ANGLES if name in row)
            print(f"{row['t_s']:9.3f} s", *angles, sep="  ", flush=True)
    if row is None:
        sys.exit("No csv rows came. Is the format csv?")


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        pass
    except OSError as error:
        sys.exit(f"The stream broke off: {error.strerror}.")
