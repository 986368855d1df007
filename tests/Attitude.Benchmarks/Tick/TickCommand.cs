using System.CommandLine;
using System.Text.Json;
using Attitude.Analysis;
using Attitude.Benchmarks.Tick.Counting;
using Attitude.Cli;
using Attitude.NanoRunner;
using Attitude.Simulator;

namespace Attitude.Benchmarks.Tick;

/// <summary><c>tick</c>: what one tick of the firmware costs.</summary>
internal static class TickCommand
{
    public static Command Create(Terminal terminal)
    {
        var json = new Option<bool>("--json") { Description = "Print each estimator's mean, worst and allocations as JSON." };
        var methods = new Option<string>("--methods") { Description = "List one estimator's cost by method, and what its worst tick did." };
        methods.AcceptOnlyFromAmong([.. EstimatorCounts.Estimators]);
        var scenario = new Option<string>("--scenario") { Description = "The motion.", DefaultValueFactory = _ => TickCounter.InMotion };
        scenario.AcceptOnlyFromAmong(Scenarios.Names());
        var command = new Command("tick", "Count the IL instructions, calls and allocations in a tick of the firmware.") { json, methods, scenario };
        command.SetAction(parsed =>
        {
            try
            {
                string motion = parsed.GetRequiredValue(scenario);
                if (parsed.GetValue(json))
                {
                    WriteJson(terminal.Out, motion);
                }
                else if (parsed.GetValue(methods) is { } estimator)
                {
                    WriteMethods(terminal.Out, EstimatorCounts.Of(estimator, motion));
                }
                else
                {
                    WriteTables(terminal.Out, motion);
                }
            }
            catch (BoardException error)
            {
                throw new BadInputException(error.Message);
            }
        });
        return command;
    }

    private static void WriteJson(TextWriter output, string motion) => output.WriteLine(JsonSerializer.Serialize(
        EstimatorCounts.Estimators.Select(name => EstimatorCounts.Of(name, motion)).ToDictionary(
            counts => counts.Name,
            counts => new { meanInstructions = Math.Round(counts.MeanInstructions, 1), worstInstructions = counts.WorstInstructions, allocations = counts.Allocations })));

    private static void WriteMethods(TextWriter output, EstimatorCounts counts)
    {
        foreach ((string title, TickCounts run) in counts.Runs)
        {
            CountTables.ByMethod(output, title, run.OneSample);
        }
    }

    private static void WriteTables(TextWriter output, string motion)
    {
        EstimatorCounts[] estimators = [.. EstimatorCounts.Estimators.Select(name => EstimatorCounts.Of(name, motion))];
        CountTables.Summary(output, estimators);
        CountTables.ByStage(output, estimators);
        CountTables.Formats(output);
    }
}
