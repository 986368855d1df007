namespace Attitude.NanoRunner;

/// <summary>Runs the device tests on nanoCLR. Exits with 0 if they pass, 1 if one fails or none runs, 2 if they cannot be built or run.</summary>
internal static class Program
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromMinutes(15);

    private static int Main(string[] args)
    {
        if (args.Length > 0)
        {
            Console.Error.WriteLine($"Runs the device tests on nanoCLR. It takes no arguments: set {NanoClr.RuntimeVariable} and {NanoClr.MetadataProcessorVariable}. See docs/testing.md.");
            return 2;
        }

        try
        {
            NanoClr nanoClr = NanoClr.FromEnvironment();
            Console.Error.WriteLine("Building the device tests and running them on nanoCLR...");
            var report = new TestReport(nanoClr.Run(TimeLimit, BoardProject.DeviceTests.Assembly));
            report.WriteTo(Console.Out);
            if (report.Problem is { } problem)
            {
                Console.Error.WriteLine(problem);
                return 1;
            }

            return 0;
        }
        catch (BoardException error)
        {
            Console.Error.WriteLine(error.Message);
            return 2;
        }
    }
}
