using System.CommandLine;
using Attitude.Analysis.Files;
using Attitude.Analysis.Logs;
using Attitude.Analysis.Tracking;

namespace Attitude.Cli.Commands;

/// <summary><c>attitude track</c>: the constant-velocity filter for 2D and 3D points.</summary>
internal static class TrackCommand
{
    private const double SmallestR = 1e-12, Largest = 1e12;

    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE") { Description = "Points at equal steps, as 'v x y z' lines or CSV, or - for standard input." };
        var predict = new Option<bool>("--predict") { Description = "Give the prediction made before each correction: as more columns of a CSV, or as the vertices." };
        var q = new Option<string>("--q") { HelpName = "Q", Description = "The variance that position and velocity gain per step. The default is 1e-4 in 3D and 1e-5 in 2D." };
        var r = new Option<string>("--r") { HelpName = "R", Description = "The variance of a measured coordinate. The default is 1 in 3D and 0.1 in 2D." };
        var columns = new Option<string>("--columns") { HelpName = "LIST", Description = "A table's columns in order, such as t,x,y, or the header's names for x, y and z." };
        var output = new Option<string>("--output", "-o") { HelpName = "FILE", Description = "Write to this file, not to standard output." };
        var command = new Command("track", "Filter a path of 2D or 3D points with a constant-velocity Kalman filter.") { file, predict, q, r, columns, output };
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(file);
            var options = new TrackOptions(parsed.GetValue(predict), NumberOption.Read(parsed, q, 0, Largest), NumberOption.Read(parsed, r, SmallestR, Largest), parsed.GetValue(columns));
            using OutputFile? target = parsed.GetValue(output) is not (null or "-") and var named ? OutputFile.Create(named, path) : null;
            using var source = LineSource.Open(path);
            Tracker.Run(source, options, target?.Writer ?? terminal.Out, new LogNotes(terminal.Error));
            target?.Commit();
        });
        return command;
    }
}
