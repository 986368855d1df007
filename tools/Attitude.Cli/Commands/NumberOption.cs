using System.CommandLine;
using Attitude.Analysis;
using Attitude.Analysis.Logs.Layout;

namespace Attitude.Cli.Commands;

/// <summary>Reads an option as a number within limits. A comma is a decimal mark, as in the settings file, and is never passed over.</summary>
internal static class NumberOption
{
    /// <summary>The value, or null if the option was not given. One too small for a float is 0, as on the board.</summary>
    public static double? Read(ParseResult parsed, Option<string> option, double lowest, double highest) =>
        parsed.GetValue(option) is not { } text ? null
        : Cell.Number(text) is var value && value >= lowest && value <= highest ? (value < float.Epsilon ? 0 : value)
        : throw new BadInputException($"{option.Name} must be a number from {lowest:g3} to {highest:g3}, not {TextLine.Quote(text)}.");
}
