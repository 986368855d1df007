using System;
using Attitude.Hardware;

namespace Attitude.Simulator
{
    /// <summary>The virtual board's second UART.</summary>
    public sealed class SimulatedUart : IUart
    {
        /// <summary>Gets each line that the firmware sends; may be null.</summary>
        public LineHandler OnLine;

        private readonly char[] _line = new char[1024];
        private readonly VirtualBoard _board;
        private byte[] _input = new byte[0];
        private int _length, _read;

        internal SimulatedUart(VirtualBoard board) => _board = board;

        /// <summary>Types a line of ASCII for the firmware to read.</summary>
        public void Send(string line)
        {
            byte[] bytes = new byte[line.Length + 1];
            for (int i = 0; i < bytes.Length; i++)
            {
                bytes[i] = (byte)(i == line.Length ? '\n' : line[i] > '~' ? '?' : line[i]);
            }

            Send(bytes);
        }

        /// <summary>Sends bytes for the firmware to read.</summary>
        public void Send(byte[] bytes)
        {
            byte[] all = new byte[_input.Length - _read + bytes.Length];
            for (int i = 0; i < all.Length; i++)
            {
                all[i] = _read + i < _input.Length ? _input[_read + i] : bytes[_read + i - _input.Length];
            }

            _input = all;
            _read = 0;
        }

        /// <inheritdoc/>
        public void Write(byte[] bytes, int count)
        {
            for (int i = 0; i < count; i++)
            {
                if (bytes[i] == '\n')
                {
                    _board.Print(new string(_line, 0, _length), OnLine);
                    _length = 0;
                }
                else if (bytes[i] != '\r')
                {
                    _line[_length++] = (char)bytes[i];
                }
            }
        }

        /// <inheritdoc/>
        public int Read(byte[] buffer)
        {
            int count = _input.Length - _read < buffer.Length ? _input.Length - _read : buffer.Length;
            if (count > 0)
            {
                Array.Copy(_input, _read, buffer, 0, count);
                _read += count;
                _board.Charge(count * WorkMeter.TypedCharacterMicros);
            }

            return count;
        }
    }
}
