using System.IO;
using Attitude.Hardware;

namespace Attitude.Esp32
{
    /// <summary>Files on the internal flash drive, which outlives a deployment.</summary>
    public sealed class Esp32Storage : IStorage
    {
        private const string Drive = "I:\\";

        public int SizeOf(string name)
        {
            if (!File.Exists(Drive + name))
            {
                return -1;
            }

            using var file = (FileStream)Finalizers.TryTwice(() => File.OpenRead(Drive + name));
            return (int)file.Length;
        }

        public byte[] Read(string name) => (byte[])Finalizers.TryTwice(() => File.ReadAllBytes(Drive + name));

        public void Write(string name, byte[] contents) => Finalizers.TryTwice(() =>
        {
            File.WriteAllBytes(Drive + name, contents);
            return null;
        });

        public void Delete(string name) => File.Delete(Drive + name);
    }
}
