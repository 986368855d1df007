using System.Buffers.Binary;
using System.Text;

namespace Attitude.NanoRunner;

/// <summary>Packs a text as an assembly without code, for the firmware's ParcelReader. The runtime loads it along with the image.</summary>
internal static class Parcel
{
    /// <summary>Its place in the flash. Every partition table of the 1.x runtime for 4 MB or more has this inside its deployment area.</summary>
    public const int Address = 0x390000, Size = 0x10000;

    // The runtime garbles a type's name of 128 characters or more.
    private const int LongestName = 100;

    // Of nanoCLR's CLR_RECORD_ASSEMBLY and CLR_RECORD_TYPEDEF.
    private const int HeaderCrcAt = 8, BodyCrcAt = 12, PatchAt = 24, Tables = 16, TypeTable = 4, StringTable = 11, TypeSize = 24;
    private const ushort FirstName = 1, StringTableVersion = 1, None = 0xFFFF, AbstractInterface = 0x60;
    private const byte ClassType = 0x11;

    /// <summary>
    /// What to write at <see cref="Address"/>. From the end of the image, the runtime looks for assemblies a header's length at a time.
    /// So there is a copy for each place at which those steps can fall, and the runtime loads exactly one, whatever the image.
    /// </summary>
    public static byte[] Of(string text)
    {
        byte[] assembly = Assemble(["AttitudeParcel", .. text.Chunk(LongestName).Select(piece => new string(piece))]);
        byte[] slot = new byte[Size];
        for (int copy = 0; copy < FirmwareImage.HeaderSize / sizeof(int); copy++)
        {
            assembly.CopyTo(slot, copy * (assembly.Length + sizeof(int)));
        }

        return slot;
    }

    // The string at 0 is the types' empty namespace, and the one after it names the assembly too.
    private static byte[] Assemble(string[] types)
    {
        byte[] strings = Encoding.ASCII.GetBytes($"\0{string.Join('\0', types)}\0");
        int stringsAt = FirmwareImage.HeaderSize + (types.Length * TypeSize);
        int steps = (stringsAt + strings.Length + FirmwareImage.HeaderSize - 1) / FirmwareImage.HeaderSize;
        byte[] pe = new byte[steps * FirmwareImage.HeaderSize];
        using var writer = new BinaryWriter(new MemoryStream(pe));

        // The runtime would jump to any other patch offset than this, which stands for none.
        writer.Write("NFMRK1"u8);
        writer.Seek(PatchAt, SeekOrigin.Begin);
        writer.Write(uint.MaxValue);
        writer.Seek(FirmwareImage.NameAt, SeekOrigin.Begin);
        writer.Write(FirstName);
        writer.Write(StringTableVersion);
        for (int table = 0; table < Tables; table++)
        {
            writer.Write(table switch { <= TypeTable => FirmwareImage.HeaderSize, <= StringTable => stringsAt, _ => pe.Length });
        }

        writer.Seek(FirmwareImage.HeaderSize, SeekOrigin.Begin);
        int nameAt = FirstName;
        foreach (string type in types)
        {
            // Name, namespace, base, enclosing type, interfaces, the first method and three counts, data type, the fields, flags.
            Array.ForEach<ushort>([(ushort)nameAt, 0, None, None, None, 0, 0, ClassType << 8, 0, 0, 0, AbstractInterface], writer.Write);
            nameAt += type.Length + 1;
        }

        writer.Write(strings);
        BinaryPrimitives.WriteUInt32LittleEndian(pe.AsSpan(BodyCrcAt), Crc(pe.AsSpan(FirmwareImage.HeaderSize)));
        BinaryPrimitives.WriteUInt32LittleEndian(pe.AsSpan(HeaderCrcAt), Crc(pe.AsSpan(0, FirmwareImage.HeaderSize)));
        return pe;
    }

    // CRC-32 with the high bit first and nothing inverted, which is not the one that .NET offers.
    private static uint Crc(ReadOnlySpan<byte> bytes)
    {
        const uint Polynomial = 0x04C11DB7;
        uint crc = 0;
        foreach (byte next in bytes)
        {
            crc ^= (uint)next << 24;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc << 1) ^ ((crc >> 31) * Polynomial);
            }
        }

        return crc;
    }
}
