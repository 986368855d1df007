namespace Attitude.Simulator
{
    /// <summary>The sensor's FIFO: when full it drops its oldest byte. When empty it repeats the last one read, or gives a mark.</summary>
    internal sealed class ByteFifo
    {
        private const byte EmptyMark = 0xFF;

        private readonly byte[] _bytes;
        private readonly bool _marksEmpty;
        private int _head;
        private byte _last;

        public ByteFifo(int size, bool marksEmpty)
        {
            _bytes = new byte[size];
            _marksEmpty = marksEmpty;
        }

        public int Count { get; set; }

        /// <summary>Adds a byte, and returns whether that overflowed.</summary>
        public bool Push(byte value)
        {
            bool full = Count == _bytes.Length;
            _bytes[(_head + Count) % _bytes.Length] = value;
            if (full)
            {
                _head = (_head + 1) % _bytes.Length;
            }
            else
            {
                Count++;
            }

            return full;
        }

        /// <summary>Takes a byte out, unless only the last <paramref name="unwritten"/> are left.</summary>
        public byte Pop(int unwritten)
        {
            if (Count <= unwritten)
            {
                return _marksEmpty ? EmptyMark : _last;
            }

            _last = _bytes[_head];
            _head = (_head + 1) % _bytes.Length;
            Count--;
            return _last;
        }
    }
}
