using System;

namespace Attitude.Settings
{
    /// <summary>Builds a small file. It grows by little at a time, since the board's heap is small too.</summary>
    internal sealed class ByteWriter
    {
        private const int Spare = 256;

        private byte[] _bytes;
        private int _length;

        public ByteWriter(int expectedSize) => _bytes = new byte[expectedSize + Spare];

        public void Add(byte next)
        {
            MakeRoom(1);
            _bytes[_length] = next;
            _length++;
        }

        public void Add(byte[] source, int start, int end)
        {
            int count = end - start;
            if (count > 0)
            {
                MakeRoom(count);
                Array.Copy(source, start, _bytes, _length, count);
                _length += count;
            }
        }

        public void Add(string ascii)
        {
            foreach (char c in ascii.ToCharArray())
            {
                Add((byte)c);
            }
        }

        public byte[] ToArray() => CopyOf(_length);

        private void MakeRoom(int count)
        {
            if (_length + count > _bytes.Length)
            {
                _bytes = CopyOf(_length + count + Spare);
            }
        }

        private byte[] CopyOf(int size)
        {
            byte[] copy = new byte[size];
            Array.Copy(_bytes, copy, _length);
            return copy;
        }
    }
}
