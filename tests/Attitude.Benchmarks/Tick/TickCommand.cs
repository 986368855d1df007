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
        var json = new Option<bool>("--json") { Description = "Print the time, instructions, transfers and allocations of each estimator, and of the packed format, as JSON." };
        var methods = new Option<string>("--methods") { Description = "List one program's cost by method, and what its worst tick did." };
        var rare = new Option<bool>("--rare") { Description = "Count what seldom happens: commands, setting level, saving, recovery and start-up." };
        var nanoClr = new Option<bool>("--nanoclr") { Description = "Measure time, heap and size on an installed nanoCLR." };
        var valgrind = new Option<bool>("--valgrind") { Description = "Count the machine instructions that an installed nanoCLR executes in a tick." };
        var scenario = new Option<string>("--scenario") { Description = "The motion for the IL counts.", DefaultValueFactory = _ => TickCounter.InMotion };
        methods.AcceptOnlyFromAmong([.. ProgramCounts.Firmware, .. ProgramCounts.Baselines]);
        scenario.AcceptOnlyFromAmong(Scenarios.Names());
        var command = new Command("tick", "Count the IL instructions, calls and allocations in a tick of the firmware.") { json, methods, rare, nanoClr, valgrind, scenario };
        command.SetAction(parsed =>
        {
            string motion = parsed.GetRequiredValue(scenario);
            bool IsGiven(Option option) => parsed.GetResult(option) is { Implicit: false };
            Action<TextWriter> write = (parsed.GetValue(json), parsed.GetValue(methods), parsed.GetValue(rare), parsed.GetValue(nanoClr), parsed.GetValue(valgrind)) switch
            {
                (false, null, false, false, false) => output => WriteTables(output, motion),
                (true, null, false, false, false) => output => WriteJson(output, motion),
                (false, { } name, false, false, false) => output => WriteMethods(output, ProgramCounts.Of(name, motion)),
                (false, null, true, false, false) when !IsGiven(scenario) => CountTables.Rare,
                (false, null, false, true, false) when !IsGiven(scenario) => NanoClrTables.Write,
                (false, null, false, false, true) when !IsGiven(scenario) => MachineInstructions.Write,
                _ => throw new BadInputException("Give only one of --json, --methods, --rare, --nanoclr and --valgrind. The last three take no --scenario."),
            };
            try
            {
                write(terminal.Out);
            }
            catch (BoardException error)
            {
                throw new BadInputException(error.Message);
            }
        });
        return command;
    }

    private static void WriteJson(TextWriter output, string motion) => output.WriteLine(JsonSerializer.Serialize(
        ProgramCounts.Firmware.Select(name => ProgramCounts.Of(name, motion)).ToDictionary(
            counts => counts.Name,
            counts => new
            {
                meanInstructions = Math.Round(counts.MeanInstructions, 1),
                worstInstructions = counts.WorstInstructions,
                allocations = counts.Allocations,
                meanMs = Math.Round(counts.MeanMs, 3),
                worstMs = Math.Round(counts.WorstMs, 3),
                meanTransfers = Math.Round(counts.MeanTransfers, 3),
            })));

    private static void WriteMethods(TextWriter output, ProgramCounts counts)
    {
        foreach ((string title, TickCounts run) in counts.Runs)
        {
            CountTables.ByMethod(output, title, run.OneSample);
        }
    }

    private static void WriteTables(TextWriter output, string motion)
    {
        ProgramCounts[] firmware = [.. ProgramCounts.Firmware.Select(name => ProgramCounts.Of(name, motion))];
        CountTables.Summary(output, [.. firmware, .. ProgramCounts.Baselines.Select(name => ProgramCounts.Of(name, motion))]);
        CountTables.ByStage(output, firmware.Where(counts => ProgramCounts.Estimators.Contains(counts.Name)));
        CountTables.Variants(output, motion);
        CountTables.TwoSamples(output, motion);
    }
}
