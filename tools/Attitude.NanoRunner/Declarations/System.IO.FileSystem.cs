// The signatures in use from nanoFramework.System.IO.FileSystem 1.1.93.
namespace System.IO
{
    public class FileStream : IDisposable
    {
        public long Length => throw new NotImplementedException();
        public void Dispose() => throw new NotImplementedException();
    }

    public static class File
    {
        public static bool Exists(string path) => throw new NotImplementedException();
        public static FileStream OpenRead(string path) => throw new NotImplementedException();
        public static byte[] ReadAllBytes(string path) => throw new NotImplementedException();
        public static void WriteAllBytes(string path, byte[] bytes) => throw new NotImplementedException();
        public static void Delete(string path) => throw new NotImplementedException();
    }
}
