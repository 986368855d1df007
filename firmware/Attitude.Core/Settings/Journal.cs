using System;
using Attitude.Hardware;

namespace Attitude.Settings
{
    /// <summary>
    /// A new settings file on its way to the flash. It goes first to a journal that carries its length and checksum, so a power cut
    /// leaves either a torn journal beside the old file, or a whole journal from which the next start finishes the save.
    /// </summary>
    internal sealed class Journal
    {
        private const string Name = "attitude.new";
        private const int HeaderSize = 4, BytesPerStep = 128;

        private readonly byte[] _file;
        private int _summed, _sum1, _sum2;

        public Journal(byte[] file) => _file = file;

        /// <summary>Whether the checksum is complete, so that the file can be written.</summary>
        public bool IsSummed => _summed == _file.Length;

        // The length, and Fletcher-16.
        private int Header => (_file.Length << 16) | (_sum2 << 8) | _sum1;

        /// <summary>The file of a save that was cut short after its journal was whole, or null.</summary>
        public static byte[] ReadUnfinished(IStorage storage)
        {
            int size = storage.SizeOf(Name);
            if (size <= HeaderSize || size > HeaderSize + SettingsFile.LargestSize)
            {
                return null;
            }

            byte[] bytes = storage.Read(Name);
            int header = bytes[0] | (bytes[1] << 8) | (bytes[2] << 16) | (bytes[3] << 24);
            byte[] file = new byte[bytes.Length - HeaderSize];
            Array.Copy(bytes, HeaderSize, file, 0, file.Length);
            var journal = new Journal(file);
            while (!journal.IsSummed)
            {
                journal.SumMore();
            }

            return journal.Header == header ? file : null;
        }

        /// <summary>Ends a save whose journal is on the flash.</summary>
        public static void Finish(IStorage storage, byte[] file)
        {
            storage.Write(SettingsFile.Name, file);
            storage.Delete(Name);
        }

        /// <summary>Takes the checksum a little further.</summary>
        public void SumMore()
        {
            byte[] file = _file;
            int end = _summed + BytesPerStep < file.Length ? _summed + BytesPerStep : file.Length;
            int sum1 = _sum1;
            int sum2 = _sum2;
            for (int i = _summed; i < end; i++)
            {
                sum1 += file[i];
                sum2 += sum1;
            }

            _sum1 = sum1 % 255;
            _sum2 = sum2 % 255;
            _summed = end;
        }

        /// <summary>Writes the journal, and then the settings file.</summary>
        public void Write(IStorage storage)
        {
            byte[] bytes = new byte[HeaderSize + _file.Length];
            for (int i = 0; i < HeaderSize; i++)
            {
                bytes[i] = (byte)((Header >> (8 * i)) & 0xFF);
            }

            Array.Copy(_file, 0, bytes, HeaderSize, _file.Length);
            storage.Write(Name, bytes);
            Finish(storage, _file);
        }
    }
}
