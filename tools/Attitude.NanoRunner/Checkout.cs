namespace Attitude.NanoRunner;

/// <summary>The source tree that this program was built in.</summary>
internal static class Checkout
{
    public static string PathOf(string relativePath)
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "Attitude.nfproj.sln")))
            {
                return Path.GetFullPath(relativePath, folder.FullName);
            }
        }

        throw new BoardException("This program compiles the firmware's source, so it runs only from inside a checkout.");
    }
}
