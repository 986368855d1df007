using System.Globalization;

namespace Attitude.Cli.Serial;

/// <summary>Works out, from the bytes since the last good line, why a port gives nothing usable.</summary>
internal sealed class Diagnosis(string port, int? baud)
{
    private const int EnoughBytes = 32;

    private bool _heard;
    private long _bytes;
    private long _unprintable;
    private int _markerMatched;
    private int _packets;

    /// <summary>How each packet of nanoFramework's debugger protocol starts.</summary>
    public static ReadOnlySpan<byte> PacketMarker => "NFPKTV1"u8;

    public string Advice
    {
        get
        {
            if (_bytes < EnoughBytes)
            {
                return _heard
                    ? $"{port} has gone quiet. If the board's last messages do not say why, press its reset button (EN)."
                    : $"{port} is silent. Press the board's reset button (EN). If nothing comes, the board may lack the firmware, which attitude flash installs. "
                        + "Or its settings send the output to the second UART (port=uart).";
            }

            // Every start sends one packet; only a debugger session sends a stream of them.
            if (_packets > 2)
            {
                return $"{port} carries debugger packets instead of text. Close Visual Studio and nanoff, then press the board's reset button (EN).";
            }

            return _unprintable > _bytes / 5
                ? $"{port} gives garbage at {baud?.ToString(CultureInfo.InvariantCulture) ?? "921600 and 115200"} baud, so the baud rate is probably wrong. "
                    + "Leave --baud out for the board's USB port, and give it the uart_baud setting for the second UART."
                : $"{port} gives text that is not Attitude's. Check that this is the right port. If the board lacks the firmware, run attitude flash.";
        }
    }

    public void Add(ReadOnlySpan<byte> bytes)
    {
        _bytes += bytes.Length;
        foreach (byte next in bytes)
        {
            if (next is > (byte)'~' or (< (byte)' ' and not ((byte)'\r' or (byte)'\n' or (byte)'\t')))
            {
                _unprintable++;
            }

            _markerMatched = next == PacketMarker[_markerMatched] ? _markerMatched + 1 : next == PacketMarker[0] ? 1 : 0;
            if (_markerMatched == PacketMarker.Length)
            {
                _markerMatched = 0;
                _packets++;
            }
        }
    }

    public void HeardFirmware() => (_heard, _bytes, _unprintable, _packets) = (true, 0, 0, 0);
}
