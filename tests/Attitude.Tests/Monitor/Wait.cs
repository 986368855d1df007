namespace Attitude.Tests.Monitor;

internal static class Wait
{
    /// <summary>Far beyond what anything takes, so that a busy machine fails no test.</summary>
    public static readonly TimeSpan Limit = TimeSpan.FromSeconds(90);

    public static void Until(Func<bool> condition, Func<string> otherwise)
    {
        var waited = System.Diagnostics.Stopwatch.StartNew();
        while (!condition())
        {
            if (waited.Elapsed > Limit)
            {
                Assert.Fail(otherwise());
            }

            Thread.Sleep(10);
        }
    }
}
