using Attitude.Hardware;
using Attitude.Settings;

namespace Attitude.Control
{
    /// <summary>Gathers what arrives on a UART into lines.</summary>
    internal sealed class CommandReader
    {
        public const int LongestLine = 80;

        /// <summary>Whether the latest line was longer than that, and has been cut.</summary>
        public bool WasTooLong;

        private readonly IUart _uart;
        private readonly byte[] _input = new byte[128], _line = new byte[LongestLine];
        private int _arrived, _taken, _length;
        private bool _overflows;

        public CommandReader(IUart uart) => _uart = uart;

        /// <summary>Whether there is anything to take. It never waits, and does not allocate.</summary>
        public bool HasInput()
        {
            if (_taken == _arrived)
            {
                _arrived = _uart.Read(_input);
                _taken = 0;
            }

            return _taken < _arrived;
        }

        /// <summary>Takes input up to the next line end. Returns the line in lower case and without its comment, or null if it is not whole yet.</summary>
        public string TakeLine()
        {
            while (_taken < _arrived)
            {
                byte next = _input[_taken];
                _taken++;
                if (next is (byte)'\r' or (byte)'\n')
                {
                    return EndLine();
                }

                if (_length < LongestLine)
                {
                    _line[_length] = next;
                    _length++;
                }
                else
                {
                    _overflows = true;
                }
            }

            return null;
        }

        private string EndLine()
        {
            string line = TextLines.Plain(_line, 0, _length);
            WasTooLong = _overflows;
            _overflows = false;
            _length = 0;
            return line;
        }
    }
}
