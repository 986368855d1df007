using System.Buffers.Binary;
using System.Text;

namespace Attitude.StandIns;

/// <summary>A .pe file as nanoCLR sees it.</summary>
/// <param name="Name">The assembly's.</param>
/// <param name="NativeChecksum">That of the native methods that it needs, or 0.</param>
/// <param name="Types">The names of its types.</param>
public sealed record PeFile(string Name, uint NativeChecksum, string[] Types)
{
    private const int HeaderSize = 124, HeaderCrcAt = 8, BodyCrcAt = 12, ChecksumAt = 20, PatchAt = 24, NameAt = 36, VersionAt = 38, TablesAt = 40;
    private const int Tables = 16, TypeTable = 4, StringTable = 11, TypeSize = 24;

    private static readonly uint[] CrcTable =
        [.. Enumerable.Range(0, 256).Select(i => Enumerable.Range(0, 8).Aggregate((uint)i << 24, (crc, _) => crc < 0x80000000 ? crc << 1 : (crc << 1) ^ 0x04C11DB7))];

    /// <summary>Makes one that has a header, a name and some padding, and no code.</summary>
    public static byte[] Named(string name, uint nativeChecksum = 0, int size = 0)
    {
        byte[] pe = [.. "NFMRK1"u8, .. new byte[HeaderSize - 6], .. Encoding.UTF8.GetBytes(name), .. new byte[Math.Max(1, size - HeaderSize - name.Length)]];
        pe[VersionAt] = 1;
        BinaryPrimitives.WriteInt32LittleEndian(pe.AsSpan(PatchAt), -1);
        BinaryPrimitives.WriteUInt32LittleEndian(pe.AsSpan(ChecksumAt), nativeChecksum);
        for (int table = 0; table < Tables; table++)
        {
            // The last "table" is the end of the file.
            BinaryPrimitives.WriteInt32LittleEndian(pe.AsSpan(TablesAt + (4 * table)), table <= StringTable ? HeaderSize : pe.Length);
        }

        BinaryPrimitives.WriteUInt32LittleEndian(pe.AsSpan(BodyCrcAt), Crc(pe[HeaderSize..]));
        BinaryPrimitives.WriteUInt32LittleEndian(pe.AsSpan(HeaderCrcAt), Crc(pe[..HeaderSize]));
        return pe;
    }

    /// <summary>Walks a whole deployment area as the runtime's ContiguousBlockAssemblies does, a header's length at a time.</summary>
    public static List<PeFile> Load(ReadOnlySpan<byte> area)
    {
        List<PeFile> loaded = [];
        while (area.Length >= HeaderSize)
        {
            if (!IsGoodHeader(area[..HeaderSize]))
            {
                area = area[HeaderSize..];
                continue;
            }

            byte[] pe = area[..StartOf(Tables - 1, area)].ToArray();
            area = area[((pe.Length + 3) & ~3)..];
            if (BitConverter.ToInt32(pe, PatchAt) != -1)
            {
                throw new InvalidDataException("The runtime would jump to this assembly's patch code, and crash.");
            }

            if (Crc(pe[HeaderSize..]) == BitConverter.ToUInt32(pe, BodyCrcAt))
            {
                IEnumerable<string> types = pe[StartOf(TypeTable, pe)..StartOf(TypeTable + 1, pe)].Chunk(TypeSize).Select(type => Text(pe, BitConverter.ToUInt16(type)));

                // As nanoCLR was seen to do.
                types = types.Select(name => name.Length > sbyte.MaxValue ? new string(' ', name.Length) : name);
                loaded.Add(new PeFile(Text(pe, BitConverter.ToUInt16(pe, NameAt)), BitConverter.ToUInt32(pe, ChecksumAt), [.. types]));
            }
        }

        return loaded;
    }

    private static bool IsGoodHeader(ReadOnlySpan<byte> header) => header.StartsWith("NFMRK1"u8) && header[VersionAt] == 1
        && Crc([.. header[..HeaderCrcAt], 0, 0, 0, 0, .. header[BodyCrcAt..]]) == BitConverter.ToUInt32(header[HeaderCrcAt..]);

    private static int StartOf(int table, ReadOnlySpan<byte> pe) => BitConverter.ToInt32(pe[(TablesAt + (4 * table))..]);

    // Those at the top of the range are built into the runtime, and only mscorlib's name matters here.
    private static string Text(byte[] pe, int index) =>
        index >= 0xF000 ? "mscorlib" : Encoding.UTF8.GetString([.. pe.Skip(StartOf(StringTable, pe) + index).TakeWhile(next => next != 0)]);

    private static uint Crc(byte[] bytes) => bytes.Aggregate(0u, (crc, next) => CrcTable[(crc >> 24) ^ next] ^ (crc << 8));
}
