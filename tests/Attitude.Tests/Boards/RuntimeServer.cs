using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using Attitude.NanoRunner;

namespace Attitude.Tests.Boards;

/// <summary>A build of the runtime, whose libraries other than mscorlib all have one native checksum.</summary>
internal sealed record Runtime(string Target, string Version, uint Checksum = Feed.Checksum)
{
    public const uint MscorlibChecksum = 0x1549C856;

    public int Baud => Target == "ESP32_PICO" ? 115200 : 921600;

    public byte[] Program =>
    [
        .. Encoding.ASCII.GetBytes($"{Target} {Version} {Checksum}\n"),
        .. BoardProject.Esp32.Libraries.SelectMany(library => Encoding.ASCII.GetBytes(Path.GetFileNameWithoutExtension(library.File) + '\0')),
        .. BitConverter.GetBytes(MscorlibChecksum), .. BitConverter.GetBytes(Checksum),
    ];

    /// <summary>The runtime whose program starts these bytes, or null.</summary>
    public static Runtime In(byte[] program) =>
        Encoding.Latin1.GetString(program).Split('\n')[0].Split(' ') is [string target, string version, string checksum] ? new(target, version, uint.Parse(checksum, null)) : null;

    /// <summary>As in nf-interpreter's partition tables. The settings' partition follows it.</summary>
    public Range Deployment(int megabytes) => (Target.Contains("S3") ? 0x1B0000 : 0x1E0000)..(megabytes == 4 ? 0x3A0000 : 0x490000);

    public byte[] Package()
    {
        static byte[] Entry(byte type, byte subtype, Range place) =>
            [0xAA, 0x50, type, subtype, .. BitConverter.GetBytes(place.Start.Value), .. BitConverter.GetBytes(place.End.Value - place.Start.Value), .. new byte[20]];

        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, byte[] contents)
            {
                using Stream entry = zip.CreateEntry(name).Open();
                entry.Write(contents);
            }

            Add("nanoCLR.bin", Program);
            foreach (int size in (int[])[4, 8, 16])
            {
                Add($"partitions_{size}mb.bin", [.. Entry(1, 2, PluggedBoard.Nvs), .. Entry(0, 0, 0x10000..Deployment(size).Start), .. Entry(1, 0x84, Deployment(size))]);
            }
        }

        return bytes.ToArray();
    }
}

/// <summary>The list of published runtimes and their packages, on the loopback address, in the form that nanoff reads from Cloudsmith.</summary>
internal sealed class RuntimeServer : IDisposable
{
    private readonly HttpListener _listener = new();

    public RuntimeServer()
    {
        using (var free = new TcpListener(IPAddress.Loopback, 0))
        {
            free.Start();
            Address = $"http://{free.LocalEndpoint}/";
        }

        _listener.Prefixes.Add(Address);
        _listener.Start();
        _ = Task.Run(Serve);
    }

    public string Address { get; }

    public Runtime[] Published { get; set; } = [new("ESP32_REV0", "1.17.0.339"), new("ESP32_PICO", "1.17.0.339"), new("ESP32_S3_OCTAL", "1.17.0.285")];

    /// <summary>How many of the next requests fail.</summary>
    public int Failures { get; set; }

    /// <summary>What becomes of a package on its way.</summary>
    public Func<byte[], byte[]> Transit { get; set; } = bytes => bytes;

    public void Dispose() => _listener.Close();

    private async Task Serve()
    {
        while (true)
        {
            HttpListenerContext context = await _listener.GetContextAsync();
            byte[] answer = Answer(context.Request);
            context.Response.StatusCode = answer is null ? 404 : 200;
            context.Response.StatusCode = Failures-- > 0 ? 503 : context.Response.StatusCode;
            context.Response.Close(answer ?? [], willBlock: true);
        }
    }

    private byte[] Answer(HttpListenerRequest request)
    {
        if (request.QueryString["query"] is not { } query)
        {
            return Transit(Published.Single(each => request.RawUrl == $"/{each.Target}/{each.Version}").Package());
        }

        var pages = Published.Where(each => query == $"name:^{each.Target}$")
            .Select(each => new { name = each.Target, version = each.Version, cdn_url = $"{Address}{each.Target}/{each.Version}" })
            .Chunk(int.Parse(request.QueryString["page_size"], null)).DefaultIfEmpty([]);
        return pages.ElementAtOrDefault(int.Parse(request.QueryString["page"], null) - 1) is { } page ? JsonSerializer.SerializeToUtf8Bytes(page) : null;
    }
}
