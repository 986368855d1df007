using System;
using System.Collections;
using Attitude.Hardware;

namespace Attitude.Simulator
{
    /// <summary>The virtual board's flash. It is less forgiving than the real one: a write that is cut leaves part of the file.</summary>
    public sealed class MemoryStorage : IStorage
    {
        /// <summary>How many more bytes can be written before the power fails; a deletion counts as one.</summary>
        public int BytesUntilPowerCut = int.MaxValue;

        /// <summary>Called at each write, which takes no time by itself; may be null.</summary>
        public Action OnWrite;

        private readonly ArrayList _names = new(), _files = new();

        /// <inheritdoc/>
        public int SizeOf(string name) => _names.Contains(name) ? Read(name).Length : -1;

        /// <inheritdoc/>
        public byte[] Read(string name) => (byte[])_files[_names.IndexOf(name)];

        /// <inheritdoc/>
        public void Write(string name, byte[] contents)
        {
            OnWrite?.Invoke();
            Spend(0);
            byte[] kept = new byte[contents.Length < BytesUntilPowerCut ? contents.Length : BytesUntilPowerCut];
            Array.Copy(contents, kept, kept.Length);
            if (!_names.Contains(name))
            {
                _names.Add(name);
                _files.Add(kept);
            }

            _files[_names.IndexOf(name)] = kept;
            Spend(contents.Length);
        }

        /// <inheritdoc/>
        public void Delete(string name)
        {
            Spend(1);
            _files.RemoveAt(_names.IndexOf(name));
            _names.Remove(name);
        }

        private void Spend(int bytes)
        {
            BytesUntilPowerCut -= bytes;
            if (BytesUntilPowerCut < 0)
            {
                throw new InvalidOperationException("the power failed");
            }
        }
    }
}
