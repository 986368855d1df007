using System.Text;
using Attitude.NanoRunner;
using Attitude.Settings;
using Attitude.Simulator;
using Attitude.StandIns;

namespace Attitude.Tests.Boards;

public class ParcelTests
{
    private const string Change = "0123456789abcdef keep trim_roll=2 format=csv", Trial = "fedcba9876543210 try format=packed port=usb";

    private static readonly byte[] Mscorlib = File.ReadAllBytes(Path.Combine(BoardAssembly.CoreLibraryFolder, "mscorlib.pe"));

    [Fact]
    public void TheLongestParcelIsLoadedExactlyOnceAfterAnImageOfAnyLength()
    {
        string text = $"{Change} {string.Join(' ', FirmwareSettings.Keys().Select(key => $"{key}=-1.234567e-10"))} fields=yaw,quaternion,linear,rates,uncertainty";
        for (int size = 200; size <= 200 + 124; size += 4)
        {
            List<PeFile> loaded = PeFile.Load([.. PeFile.Named("App", size: size), .. new byte[1000 - size], .. Parcel.Of(text)]);

            Assert.Equal(["App", "AttitudeParcel"], loaded.Select(each => each.Name));
            Assert.Equal(text, string.Concat(loaded[1].Types[1..]));
        }
    }

    [Fact]
    public void TheStandInLoaderTakesARealAssemblyAndNotADamagedOne()
    {
        Assert.Equal(Runtime.MscorlibChecksum, Assert.Single(PeFile.Load(Mscorlib)).NativeChecksum);
        Assert.Empty(PeFile.Load([.. Mscorlib[..999], (byte)~Mscorlib[999], .. Mscorlib[1000..]]));
    }

    [SkippableFact]
    public void NanoClrLoadsAParcelAndTheAdapterReadsIt()
    {
        Skip.IfNot(NanoClr.IsConfigured, "Needs nanoCLR.");
        const string Main = "class P { static void Main() => System.Console.WriteLine(\"[\" + Attitude.Esp32.ParcelReader.Read() + \"]\"); }";
        BoardAssembly app = BoardAssembly.Compile("App", [new SourceFile("P.cs", Main), SourceFile.Read(Path.Combine(BoardProject.Adapters.Folder, "ParcelReader.cs"))]);
        string text = $"{Change} mounting=-y+x fields=yaw,rates{string.Concat(Enumerable.Repeat(" accel_offset_x=-0.0031", 20))}";
        NanoClr nanoClr = NanoClr.FromEnvironment();
        using var folder = new PeFolder(nanoClr);
        string parcel = Path.Combine(folder.FullName, "parcel.pe");
        File.WriteAllBytes(parcel, Parcel.Of(text));

        Assert.Contains("[]", nanoClr.Execute(folder.Convert(app), TimeSpan.FromMinutes(1)));
        Assert.Contains($"[{text}]", nanoClr.Execute([.. folder.Convert(app), parcel], TimeSpan.FromMinutes(1)));
    }

    [Fact]
    public void APowerCutAtAnyByteNeitherLosesAChangeNorRepeatsIt()
    {
        for (int bytes = 0; bytes < 300; bytes++)
        {
            VirtualBoard board = BoardWith(Change);
            board.Flash.BytesUntilPowerCut = bytes;
            Start(board);
            board.Flash.BytesUntilPowerCut = int.MaxValue;
            Start(board);
            Assert.Equal(Desk.Lived.Replace("1.25", "2"), Stored(board));

            board.Flash.Write(SettingsFile.Name, "trim_roll=5"u8.ToArray());
            Start(board);
            Assert.Equal("trim_roll=5", Stored(board));
        }
    }

    [Fact]
    public void OverridesHoldForOneStartAndAreNotStored()
    {
        VirtualBoard board = BoardWith(Trial);

        Assert.Equal([false, false, true, false, false], Enumerable.Range(0, 5).Select(_ => Start(board).Contains("format=packed")));
        Assert.Equal(Desk.Lived, Stored(board));
    }

    [Fact]
    public void AFileSentByHandIsStillMergedBesideAnOldParcel()
    {
        VirtualBoard board = BoardWith(Change);
        Start(board);
        board.Flash.Write("attitude.set", "trim_roll=7\n"u8.ToArray());

        Start(board);

        Assert.Contains("trim_roll=7", Stored(board));
    }

    private static VirtualBoard BoardWith(string parcel)
    {
        var board = new VirtualBoard(new ScriptedMotion((_, _) => { })) { Parcel = parcel };
        board.Flash.Write(SettingsFile.Name, Encoding.ASCII.GetBytes(Desk.Lived));
        return board;
    }

    private static string Stored(VirtualBoard board) => Encoding.ASCII.GetString(board.Flash.Read(SettingsFile.Name));

    // Returns the banner.
    private static string Start(VirtualBoard board)
    {
        List<string> lines = [];
        board.OnLine = lines.Add;
        board.Reboot();
        board.Step(double.MaxValue);
        return lines[0];
    }
}
