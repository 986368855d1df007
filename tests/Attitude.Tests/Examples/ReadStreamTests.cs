using System.ComponentModel;
using System.Diagnostics;
using System.Reflection;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Attitude.Tests.Examples;

/// <summary>The two readers of the csv stream, which must read alike. A row is compared as the script prints it.</summary>
public class ReadStreamTests
{
    private const string Script = "read_stream.py", Class = "AttitudeReader.cs";

    private static readonly string[] Angles = ["roll_deg", "pitch_deg", "yaw_deg"];
    private static readonly Lazy<Type> Reader = new(CompileReader);

    public static TheoryData<string> Readers => [Script, Class];

    [SkippableTheory]
    [MemberData(nameof(Readers))]
    public void ItGivesEachTrustedRowOfTheVirtualBoard(string reader)
    {
        Tool run = Tool.Run("run", "--format", "csv", "--seconds", "3", "--fast");

        Assert.NotEmpty(Trusted(run.Lines, columns: 2));
        Assert.Equal(Trusted(run.Lines, columns: 2), Read(reader, run.Out));
    }

    [SkippableTheory]
    [MemberData(nameof(Readers))]
    public void JoiningLateItGivesRollAndPitchAtOnceAndTheYawOnceItIsNamed(string reader)
    {
        Tool run = Tool.Run("run", "--estimator", "precise", "--format", "csv", "--fields", "yaw", "--seconds", "17", "--fast");
        string[] late = [.. run.Lines.SkipWhile(line => !line.StartsWith("12.", StringComparison.Ordinal))];
        int named = Array.FindIndex(late, line => line.StartsWith("# columns", StringComparison.Ordinal));

        // What is left of the first row looks like a row of ten seconds earlier.
        string stream = string.Join("\r\n", late)[1..] + "\r\n";

        string[] before = Trusted(late[1..named], columns: 2), after = Trusted(late[named..], columns: 3);
        Assert.NotEmpty(before);
        Assert.NotEmpty(after);
        Assert.Equal([.. before, .. after], Read(reader, stream));
    }

    [SkippableTheory]
    [MemberData(nameof(Readers))]
    public void ItFollowsTheHeaderAndSkipsWhatIsNotARow(string reader)
    {
        const string Stream = "9.000,9.00,9.00,0,25.00\r\n\u00ff\0ets Jun  8 2016\r\n"
            + "t_s,roll_deg,pitch_deg,flags,temp_c\r\n0.010,1.00,-2.00,0,25.00\r\n# a,b,c,d,e\r\n0.020,1.00\r\n0.030,nan,2.00,0,25.00\r\n0.040,9.00,9.00,1,25.00\r\n"
            + "t_s,roll_deg,pitch_deg,flags,temp_c,sigma_deg,yaw_deg\r\n0.050,3.00,4.00,0,25.00,0.50,-170.25\r\n0.060,3.00,4.00,0,25.00,0.50\r\n0.070,3.00,4.00,0,25.00,0.50,-170.2";

        Assert.Equal(["0.010 s roll_deg 1.00 pitch_deg -2.00", "0.050 s roll_deg 3.00 pitch_deg 4.00 yaw_deg -170.25"], Read(reader, Stream));
    }

    [SkippableFact]
    public void AnotherFormatIsAnErrorToTheScript()
    {
        Tool read = RunScript("roll:12.34,pitch:-5.67\r\n");

        Assert.Equal((1, ""), (read.ExitCode, read.Out));
        Assert.Contains("Is the format csv?", read.Error);
    }

    [Fact]
    public void TheClassKeepsTheLatestRowThatIsNotSettling()
    {
        dynamic reader = Activator.CreateInstance(Reader.Value);

        reader.Follow(Bytes("t_s,roll_deg,pitch_deg,flags,temp_c\n0.010,1.00,2.00,0,25.00\n0.020,3.00,4.00,32,25.00\n0.030,5.00,6.00,33,25.00\n"));

        Assert.Equal((3f, 4f, 0f), ((float)reader["roll_deg"], (float)reader["pitch_deg"], (float)reader["yaw_deg"]));
    }

    private static string[] Trusted(string[] lines, int columns) =>
    [
        .. from line in lines
           let cells = line.Split(',')
           where cells is [_, _, _, "0", ..]
           let angles = Angles.Zip([cells[1], cells[2], cells[^1]], (name, cell) => $"{name} {cell}").Take(columns)
           select $"{cells[0]} s {string.Join(' ', angles)}",
    ];

    private static MemoryStream Bytes(string text) => new(Encoding.Latin1.GetBytes(text));

    private static string[] Read(string reader, string stream) => reader == Script ? RunScript(stream).Lines : RunClass(stream);

    private static string[] RunClass(string stream) =>
    [
        .. from row in (IEnumerable<Dictionary<string, double>>)Reader.Value.GetMethod("Rows").Invoke(null, [Bytes(stream)])
           where row["flags"] == 0
           let angles = Angles.Where(row.ContainsKey).Select(name => $"{name} {row[name]:F2}")
           select $"{row["t_s"]:F3} s {string.Join(' ', angles)}",
    ];

    private static string PathOf(string reader) => Path.Combine(Repo.Root, "examples", "ReadStream", reader);

    // Both levels are below Unity's, which are C# 9 and .NET Standard 2.1.
    private static Type CompileReader()
    {
        var compilation = CSharpCompilation.Create(
            "ReadStream",
            [CSharpSyntaxTree.ParseText(File.ReadAllText(PathOf(Class)), new CSharpParseOptions(LanguageVersion.CSharp7_3))],
            [MetadataReference.CreateFromFile(Path.Combine(AppContext.BaseDirectory, "reference", "netstandard.dll"))],
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary));
        using var image = new MemoryStream();
        Assert.Empty(compilation.Emit(image).Diagnostics);
        return Assembly.Load(image.ToArray()).GetType("ReadStream.AttitudeReader");
    }

    private static Tool RunScript(string stream)
    {
        using Process python = StartPython(PathOf(Script));
        Task<string> output = python.StandardOutput.ReadToEndAsync(), error = python.StandardError.ReadToEndAsync();
        Bytes(stream).CopyTo(python.StandardInput.BaseStream);
        python.StandardInput.Close();
        python.WaitForExit();
        return new Tool(python.ExitCode, Regex.Replace(output.Result, "(?m)^ +| +(?= )", ""), error.Result);
    }

    private static Process StartPython(string script)
    {
        try
        {
            return Process.Start(new ProcessStartInfo(OperatingSystem.IsWindows() ? "py" : "python3", [script])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            });
        }
        catch (Win32Exception)
        {
            throw new SkipException("Needs Python 3.9 or later.");
        }
    }
}
