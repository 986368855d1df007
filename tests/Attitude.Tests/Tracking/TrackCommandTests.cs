using System.Text;

namespace Attitude.Tests.Tracking;

public sealed class TrackCommandTests : IDisposable
{
    // The first two rows of pointer.csv
    private const string First = "102.400000,399.600000", Second = "102.312280,401.354393";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void FiltersTheHelix() => Assert.Equal(File.ReadAllLines(Repo.Vector("helix-filtered.obj")), Tool.Run("track", Repo.Vector("helix.obj")).Lines);

    [Theory]
    [InlineData(2)]
    [InlineData(6)]
    public void FiltersAndPredictsThePointer(int columns)
    {
        string[] expected = File.ReadAllLines(Repo.Vector("pointer.csv"));

        Assert.Equal(expected, Track(string.Join('\n', expected.Select(line => string.Join(',', line.Split(',')[..columns]))), "--predict").Lines);
    }

    [Fact]
    public void ATableIn3DGetsTheSameFilterAsVertices()
    {
        var run = Track(File.ReadAllText(Repo.Vector("helix.obj")).Replace("v ", ""));

        Assert.Equal("x,y,z,filtered_x,filtered_y,filtered_z", run.Lines[0]);
        Assert.Equal(File.ReadAllLines(Repo.Vector("helix-filtered.obj")), run.Lines[1..].Select(line => $"v {string.Join(' ', line.Split(',')[3..])}"));
    }

    [Fact]
    public void KeepsEverythingElseInAnObjFile()
    {
        var run = Track("# path\r\no line\r\nv 0 0 0 1 0.5 0\r\nvn 0 0 1\r\n\r\nv\t1 2 3 # second\r\nv 9 9 9\r\nf 1 2 3\r\n", "--predict");

        Assert.Equal("# path\no line\nv 0.000000 0.000000 0.000000 1 0.5 0\nvn 0 0 1\n\nv 1.000000 2.000000 3.000000 # second\nv 2.000000 4.000000 6.000000\nf 1 2 3\n", run.Out);
    }

    [Theory]
    [InlineData("102.4,399.6\n102.3,401.6")]
    [InlineData("x;y\n102,4;399,6\n102,3;401,6\n")]
    [InlineData("102,4\t399,6\n102,3\t401,6\n")]
    [InlineData("  102.4   399.6\n  102.3   401.6\n")]
    [InlineData("\"X (px)\",\"Y (px)\"\n\"102,4\",\"399,6\"\n\"102,3\",\"401,6\"\n")]
    [InlineData("Run 3\n\nvel_x,vel_y,posY,posX\n1,1,399.6,102.4\n,,,\n# pause\n1,1,401.6,102.3\n")]
    [InlineData("# t y x\n0 399.6 102.4\n1 401.6 102.3\n")]
    [InlineData("frame,time,east,north\n1,0.1,102.4,399.6\n2,0.2,102.3,401.6\n")]
    [InlineData("0,102.4,399.6\n1,102.3,401.6\n", "--columns", "t,x,y")]
    [InlineData("a,b,c\n399.6,7,102.4\n401.6,7,102.3\n", "--columns", "c,a")]
    public void ReadsTablesAsPeopleWriteThem(string text, params string[] options)
    {
        var run = Track(text, options);

        Assert.Equal(["filtered_x,filtered_y", First, Second], run.Lines.Select(line => string.Join(',', line.Split(',')[^2..])));
    }

    [Fact]
    public void ReadsUtf16AndWritesAFile()
    {
        File.WriteAllText(_folder.PathOf("in.csv"), "x\ty\r\n102.4\t399.6\r\n", Encoding.Unicode);
        var run = Tool.Run("track", _folder.PathOf("in.csv"), "-o", _folder.PathOf("out.csv"));

        Assert.Equal($"x,y,filtered_x,filtered_y\n102.4,399.6,{First}\n", File.ReadAllText(_folder.PathOf("out.csv")));
        Assert.Contains("only 1 point", run.Error);
    }

    [Fact]
    public void TextStaysText()
    {
        var run = Track("=id;note;n;x;y\n=1+1;\"a; \"\"b\"\",\nc\";-1,5;102,4;399,6\n@home;-2+3;007;102,3;401,6\n");

        Assert.Equal($"'=id,note,n,x,y,filtered_x,filtered_y\n'=1+1,\"a; \"\"b\"\",\nc\",-1.5,102.4,399.6,{First}\n'@home,'-2+3,007,102.3,401.6,{Second}\n", run.Out);
    }

    [Fact]
    public void PredictsAcrossAMissingPoint()
    {
        var run = Track("x,y,z\nNaN,NaN,NaN\n0,0,0\n1,,3\n2,4,6\n#N/A,#N/A,#N/A\n");

        Assert.Equal([",,", "0.000000,0.000000,0.000000", ",,", "2.000000,4.000000,6.000000", "3.000000,6.000000,9.000000"], run.Lines[1..].Select(line => line.Split(',', 4)[3]));
        Assert.Contains("3 rows (lines 2, 4, 6)", run.Error);
    }

    [Fact]
    public void TakesQAndRAndKeepsSmallDigits()
    {
        Assert.EndsWith("5.000000,7.000000\n", Track("0,0\n0,0\n5,7\n", "--q", "100", "--r", "1e-9").Out);
        Assert.EndsWith("47.12345678,0.00000000150000\n", Track("47.12345678,1.5e-9\n").Out);
    }

    [Theory]
    [InlineData("", "it is empty")]
    [InlineData("some words\nand more\n", "no line has two or three numbers")]
    [InlineData("x,y\n1,2\n3,oops\n", "Line 3: 'oops' is not a number")]
    [InlineData("x,y\n3,oops\n1,2\n", "Line 2: 'oops' is not a number")]
    [InlineData("x,y\n1,2\n#DIV/0!,4\n", "Line 3: '#DIV/0!' is not a number")]
    [InlineData("x,y\n1,2\n3,1e300\n", "too large")]
    [InlineData("x,y\n1,5,2,5\n", "Line 2 has 4 cells")]
    [InlineData("x,y,note\n1,2,a\n3,4,\"b\n5,6,c\n", "Line 3: a quote is never closed")]
    [InlineData("1,2,3,4\n", "--columns")]
    [InlineData("v 1 2 3\nv 1 2\n", "Line 2: a vertex needs x, y and z")]
    [InlineData("v 1 2 3\nv 1 nan 3\n", "Line 2: 'nan' is not a number")]
    public void NamesWhatIsWrongAndLeavesTheOutputFileAlone(string text, string cause)
    {
        string output = _folder.Write("out.csv", "old");
        var run = Track(text, "-o", output);

        Assert.Equal((2, "old"), (run.ExitCode, File.ReadAllText(output)));
        Assert.Contains(cause, run.Error);
    }

    private Tool Track(string text, params string[] options) => Tool.Run(["track", _folder.Write("points.txt", text), .. options]);
}
