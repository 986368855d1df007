namespace Attitude.NanoRunner;

/// <summary>What the test launcher printed on nanoCLR.</summary>
internal sealed class TestReport(string output)
{
    private readonly string[] _lines = output.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    public int Passed => Count("Test passed,");

    public int Failed => Count("Test failed,");

    public int Skipped => Count("Test skipped,");

    /// <summary>Why the run does not count as a success, or null if it does.</summary>
    public string? Problem =>
        !_lines.Contains("Tests finished") ? $"nanoCLR stopped before the last test. Its last lines:\n{InstalledProgram.LastLines(output)}"
        : Failed > 0 ? "A device test failed."
        : Passed == 0 ? "No device test ran."
        : null;

    public void WriteTo(TextWriter writer)
    {
        foreach (string[] result in _lines.Where(line => line.StartsWith("Test ", StringComparison.Ordinal)).Select(line => line["Test ".Length..].Split(',', 3)))
        {
            writer.WriteLine($"{result[0],-8}{string.Join("  ", result[1..])}".TrimEnd());
        }

        writer.WriteLine($"nanoCLR: {Passed} passed, {Failed} failed, {Skipped} skipped");
    }

    private int Count(string prefix) => _lines.Count(line => line.StartsWith(prefix, StringComparison.Ordinal));
}
