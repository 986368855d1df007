using System.Globalization;
using Attitude.Analysis;
using Attitude.Analysis.Files;
using nietras.SeparatedValues;

namespace Attitude.Benchmarks.Accuracy;

/// <summary>Other filters' scores, from a CSV file with the columns set, recording and one for each filter.</summary>
internal sealed class PeerScores
{
    public const string FileName = "peers.csv";

    private readonly Dictionary<(string Set, string Recording), Dictionary<string, double>> _rows = [];

    public PeerScores(string path)
    {
        using var source = LineSource.Open(path);
        string[] lines = [.. source.Lines().Where(line => line.Any(char.IsLetterOrDigit)).SkipWhile(line => !IsHeader(line))];
        if (lines.Length == 0)
        {
            throw new BadInputException($"{path} needs a header with the columns set, recording and one for each peer.");
        }

        char separator = lines[0].Contains(';') ? ';' : lines[0].Contains('\t') ? '\t' : ',';
        var options = new SepReaderOptions(new Sep(separator)) { HasHeader = false, Unescape = true, Trim = SepTrim.All, DisableColCountCheck = true };
        using SepReader reader = options.FromText(string.Join('\n', lines));
        string[]? header = null;
        foreach (SepReader.Row row in reader)
        {
            string[] cells = row[..].ToStringsArray();
            if (header is null)
            {
                header = [.. cells.Select(cell => cell.ToLowerInvariant())];
            }
            else
            {
                Add(path, header, cells);
            }
        }
    }

    /// <summary>Each peer's score in degrees; empty for a recording that the file does not list.</summary>
    public IReadOnlyDictionary<string, double> Of(string set, string recording) => _rows.GetValueOrDefault((set, recording)) ?? [];

    private static bool IsHeader(string line) =>
        line.Split([',', ';', '\t']).Select(cell => cell.Trim(' ', '"').ToLowerInvariant()).Intersect(["set", "recording"]).Count() == 2;

    private void Add(string path, string[] header, string[] cells)
    {
        BadInputException Bad(string cause) => new($"{path}: the row that starts '{string.Join(',', cells.Take(2))}' {cause}.");

        if (cells.Length != header.Length || !header.Contains("set") || !header.Contains("recording"))
        {
            throw Bad($"does not fit the header's {header.Length} columns");
        }

        Dictionary<string, double> scores = [];
        foreach (var (peer, cell) in header.Zip(cells).Where(pair => pair is { First: not ("set" or "recording" or ""), Second: not "" }))
        {
            if (!double.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double degrees) || degrees is not (> 0 and <= 180))
            {
                throw Bad($"has '{cell}' under {peer}, where a score in degrees belongs");
            }

            if (!scores.TryAdd(peer, degrees))
            {
                throw Bad($"has two scores for {peer}");
            }
        }

        if (!_rows.TryAdd((cells[Array.IndexOf(header, "set")], cells[Array.IndexOf(header, "recording")]), scores))
        {
            throw Bad("is there twice");
        }
    }
}
