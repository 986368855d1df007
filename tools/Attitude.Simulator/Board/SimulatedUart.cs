using Attitude.Hardware;

namespace Attitude.Simulator
{
    /// <summary>The virtual board's second UART. As on an ESP32, a write that does not fit its FIFO stops the loop until all has been sent.</summary>
    public sealed class SimulatedUart : IUart
    {
        /// <summary>Gets each line that the firmware sends; may be null.</summary>
        public LineHandler OnLine;

        /// <summary>How many writes have had to wait.</summary>
        public int Waits;

        private const int FifoSize = 128;
        private const double BitsPerByte = 10;

        private readonly char[] _line = new char[1024];
        private readonly VirtualBoard _board;
        private byte[] _input = new byte[0];
        private int _length, _read;
        private double _byteMicros, _emptyAt;

        internal SimulatedUart(VirtualBoard board) => _board = board;

        /// <summary>Types a line of ASCII for the firmware to read.</summary>
        public void Send(string line)
        {
            byte[] bytes = new byte[line.Length + 1];
            for (int i = 0; i < line.Length; i++)
            {
                bytes[i] = (byte)(line[i] > '~' ? '?' : line[i]);
            }

            bytes[line.Length] = (byte)'\n';
            Send(bytes);
        }

        /// <summary>Sends bytes for the firmware to read.</summary>
        public void Send(byte[] bytes)
        {
            int unread = _input.Length - _read;
            byte[] all = new byte[unread + bytes.Length];
            for (int i = 0; i < all.Length; i++)
            {
                all[i] = i < unread ? _input[_read + i] : bytes[i - unread];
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
                    string line = new(_line, 0, _length);
                    _length = 0;
                    _board.ChargeForLine(line, onUart: true);
                    OnLine?.Invoke(line);
                }
                else if (bytes[i] != '\r')
                {
                    _line[_length] = (char)bytes[i];
                    _length++;
                }
            }

            FillFifo(count);
        }

        /// <inheritdoc/>
        public int Read(byte[] buffer)
        {
            int count = _input.Length - _read < buffer.Length ? _input.Length - _read : buffer.Length;
            for (int i = 0; i < count; i++)
            {
                buffer[i] = _input[_read + i];
                _board.NoteTyped(buffer[i]);
            }

            _read += count;
            return count;
        }

        internal void Open(int baud)
        {
            _byteMicros = BitsPerByte * 1e6 / baud;
            _emptyAt = _board.Now;
            _length = 0;
        }

        private void FillFifo(int count)
        {
            double now = _board.Now;
            double firstByteAt = _emptyAt > now ? _emptyAt : now;
            _emptyAt = firstByteAt + (count * _byteMicros);
            if (_emptyAt - now > FifoSize * _byteMicros)
            {
                Waits++;
                _board.WaitForWire((long)_emptyAt);
                _emptyAt = _board.Now;
            }
        }
    }
}
