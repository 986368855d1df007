namespace Attitude.BoardBenchmark.Baseline
{
    /// <summary>Where a baseline prints.</summary>
    public interface IConsole
    {
        void WriteLine(string line);
    }
}
