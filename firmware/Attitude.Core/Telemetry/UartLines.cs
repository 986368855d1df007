using System;
using Attitude.Hardware;

namespace Attitude.Telemetry
{
    /// <summary>
    /// Prints lines on a UART, without allocating. A write that does not fit the UART's own FIFO would stop the loop,
    /// so lines wait in a queue and are handed over as fast as the wire takes them. Only a full queue makes the loop wait.
    /// </summary>
    internal sealed class UartLines : ILinePort
    {
        /// <summary>Eight, with a start bit and a stop bit.</summary>
        public const int BitsPerByte = 10;

        public readonly IUart Device;

        public readonly int Baud;

        /// <summary>The bytes that have been handed to the UART so far.</summary>
        public long BytesSent;

        /// <summary>The bytes in the queue.</summary>
        public int BytesWaiting;

        private const int FifoSize = 128, QueueSize = 512;

        private readonly IBoard _board;
        private readonly int _byteMicros;
        private readonly byte[] _queue = new byte[QueueSize];
        private readonly char[] _lineEnd = "\r\n".ToCharArray();
        private long _fifoEmptyAt;

        public UartLines(IBoard board, IUart device, int baud)
        {
            _board = board;
            Device = device;
            Baud = baud;

            // Rounded up, so that the FIFO is never fuller than it is thought to be.
            _byteMicros = (BitsPerByte * 1_000_000 / baud) + 1;
        }

        public void WriteLine(char[] text, int count)
        {
            for (int start = 0; start < count; start += FifoSize)
            {
                int left = count - start;
                Enqueue(text, start, left < FifoSize ? left : FifoSize);
            }

            Enqueue(_lineEnd, 0, _lineEnd.Length);
            Send();
        }

        /// <summary>Hands the UART as much of the queue as its FIFO has room for.</summary>
        public void Send()
        {
            if (BytesWaiting == 0)
            {
                return;
            }

            long now = _board.Microseconds();
            long busyMicros = _fifoEmptyAt > now ? _fifoEmptyAt - now : 0;
            int room = FifoSize - 1 - (int)(busyMicros / _byteMicros);
            if (room > 0)
            {
                HandOver(room < BytesWaiting ? room : BytesWaiting);
            }
        }

        private void Enqueue(char[] text, int start, int count)
        {
            int excess = BytesWaiting + count - QueueSize;
            if (excess > 0)
            {
                HandOver(excess);
            }

            byte[] queue = _queue;
            int shift = BytesWaiting - start;
            int end = start + count;
            for (int i = start; i < end; i++)
            {
                queue[i + shift] = (byte)text[i];
            }

            BytesWaiting += count;
        }

        private void HandOver(int count)
        {
            Device.Write(_queue, count);
            long now = _board.Microseconds();
            long firstByteAt = _fifoEmptyAt > now ? _fifoEmptyAt : now;
            _fifoEmptyAt = firstByteAt + (count * _byteMicros);
            BytesSent += count;
            BytesWaiting -= count;
            if (BytesWaiting > 0)
            {
                Array.Copy(_queue, count, _queue, 0, BytesWaiting);
            }
        }
    }
}
