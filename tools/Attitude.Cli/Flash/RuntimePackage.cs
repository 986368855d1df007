using System.IO.Compression;
using System.Text;
using Attitude.NanoRunner;

namespace Attitude.Cli.Flash;

/// <summary>A published build of the runtime: its program, and the partition table for one size of flash.</summary>
internal sealed record RuntimePackage(Version Version, byte[] Program, byte[] Table)
{
    /// <summary>Where ESP-IDF keeps data of its own. The runtime does not start if other firmware has left it unusable.</summary>
    public (int Address, int Size) Nvs => Find(0x02);

    public (int Address, int Size) Deployment => Find(0x84);

    public static RuntimePackage Read(string path, Version version, int megabytes)
    {
        using ZipArchive zip = ZipFile.OpenRead(path);
        return new RuntimePackage(version, Contents("nanoCLR.bin"), Contents($"partitions_{megabytes}mb.bin"));

        byte[] Contents(string name)
        {
            using var bytes = new MemoryStream();
            using Stream? entry = zip.GetEntry(name)?.Open();
            entry?.CopyTo(bytes);
            return bytes.ToArray();
        }
    }

    /// <summary>Why this runtime cannot run an image, or null if it can.</summary>
    public string? WhyUnfit(FirmwareImage image)
    {
        // The program holds the name and the checksum of each library that it has native code for.
        string[] refused = [.. image.Assemblies
            .Where(each => each.NativeChecksum != 0 && !(Holds(Encoding.UTF8.GetBytes(each.Name + '\0')) && Holds(BitConverter.GetBytes(each.NativeChecksum))))
            .Select(each => each.Name)];
        if (refused.Length > 0)
        {
            return $"{Version} cannot load the image's {string.Join(", ", refused)}";
        }

        bool hasRoom = Deployment.Address + image.Bytes.Length <= Parcel.Address && Parcel.Address + Parcel.Size <= Deployment.Address + Deployment.Size;
        return hasRoom ? null : $"{Version} has no room for the image on this chip";
    }

    /// <summary>
    /// The whole deployment area with an image at its start, since the runtime would load whatever an earlier image left further on.
    /// An eighth of the rest is noise: nanoff gives the chip 3 s to write the last 16 kB of compressed data, too little for megabytes of blanks.
    /// </summary>
    public byte[] AreaWith(FirmwareImage image)
    {
        const int Sector = 4096;
        byte[] area = new byte[Deployment.Size];
        var noise = new Random(0);
        for (int at = 0; at < area.Length; at += Sector)
        {
            noise.NextBytes(area.AsSpan(at, Sector / 8));
        }

        image.Bytes.CopyTo(area, 0);
        return area;
    }

    private bool Holds(byte[] bytes) => Program.AsSpan().IndexOf(bytes) >= 0;

    // An entry has 32 bytes: a mark, the type "data", a subtype, the address and the size. A missing one is empty.
    private (int, int) Find(byte subtype) => Table.Chunk(32)
        .Where(entry => entry.Length == 32 && entry.AsSpan().StartsWith<byte>([0xAA, 0x50, 0x01, subtype]))
        .Select(entry => (BitConverter.ToInt32(entry, 4), BitConverter.ToInt32(entry, 8)))
        .FirstOrDefault();
}
