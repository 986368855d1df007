using Attitude.NanoRunner;

namespace Attitude.Tests.Support;

/// <summary>Files of the checkout, and the recordings that may lie beside it.</summary>
internal static class Repo
{
    public static readonly string Root = Checkout.PathOf(".");

    public static string Vector(string name) => Path.Combine(Root, "tests", "Attitude.Tests", "Vectors", name);

    /// <summary>A recording or a folder of them. Skips the calling [SkippableFact] where it is absent.</summary>
    public static string Recording(string relativePath)
    {
        string path = Path.GetFullPath(Path.Combine(Root, "..", "shared", "recordings", relativePath));
        Skip.IfNot(Path.Exists(path), $"Needs {path}: other people's recordings are not part of the repository.");
        return path;
    }
}
