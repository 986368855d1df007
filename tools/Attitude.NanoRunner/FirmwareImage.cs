using System.Buffers.Binary;
using System.Text;

namespace Attitude.NanoRunner;

/// <summary>What is deployed to a board: assemblies in nanoCLR's .pe format, one after another, each padded to four bytes.</summary>
/// <param name="Bytes">The image.</param>
/// <param name="Assemblies">Each one's name, and the checksum of the native methods that it needs from the runtime, or 0.</param>
internal sealed record FirmwareImage(byte[] Bytes, IReadOnlyList<(string Name, uint NativeChecksum)> Assemblies)
{
    // Offsets in nanoCLR's CLR_RECORD_ASSEMBLY.
    public const int NameAt = 36, HeaderSize = 124;
    private const int ChecksumAt = 20, StringTableAt = 84, SizeAt = 100;

    // A name at the top of the range is one of the runtime's built-in strings, and only mscorlib's is.
    private const int MscorlibName = 0xFCD2;

    public static FirmwareImage Join(IEnumerable<byte[]> assemblies) =>
        Read([.. assemblies.SelectMany(pe => pe.Concat(new byte[Padded(pe.Length) - pe.Length]))], "The build's output");

    /// <exception cref="BoardException">The bytes are not a whole image for the 1.x runtime.</exception>
    public static FirmwareImage Read(byte[] bytes, string source)
    {
        List<(string Name, uint)> assemblies = [];
        for (ReadOnlySpan<byte> rest = bytes; !rest.IsEmpty;)
        {
            if (rest.StartsWith("NFMRK2"u8))
            {
                throw new BoardException($"{source} was built for nanoFramework 2.0, which the 1.17 runtime would skip without a word. Build it with the stable toolchain.");
            }

            if (!rest.StartsWith("NFMRK1"u8))
            {
                throw new BoardException($"{source} is not a nanoFramework deployment image, such as Attitude.Esp32.bin.");
            }

            int size = rest.Length < HeaderSize ? 0 : BinaryPrimitives.ReadInt32LittleEndian(rest[SizeAt..]);
            if (size < HeaderSize || size > rest.Length || NameOf(rest[..size]) is not { } name)
            {
                throw new BoardException($"{source} is cut short or damaged. Download or build it again.");
            }

            assemblies.Add((name, BinaryPrimitives.ReadUInt32LittleEndian(rest[ChecksumAt..])));
            rest = rest[Math.Min(Padded(size), rest.Length)..];
        }

        return assemblies.Count > 1 && assemblies.Any(assembly => assembly.Name == "mscorlib")
            ? new FirmwareImage(bytes, assemblies)
            : throw new BoardException($"{source} does not hold an app together with its libraries. Use the .bin file of the build, not a .pe.");
    }

    private static int Padded(int size) => (size + 3) & ~3;

    private static string? NameOf(ReadOnlySpan<byte> pe)
    {
        int index = BinaryPrimitives.ReadUInt16LittleEndian(pe[NameAt..]);
        long start = (long)BinaryPrimitives.ReadUInt32LittleEndian(pe[StringTableAt..]) + index;
        return index == MscorlibName ? "mscorlib"
            : start < pe.Length && pe[(int)start..].IndexOf((byte)0) is > 0 and int length ? Encoding.UTF8.GetString(pe.Slice((int)start, length))
            : null;
    }
}
