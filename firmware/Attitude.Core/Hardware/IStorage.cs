namespace Attitude.Hardware
{
    /// <summary>Small files on the board's flash, by plain name. Any call may throw, and power may fail during any.</summary>
    public interface IStorage
    {
        /// <summary>The file's size in bytes, or -1 if there is no such file.</summary>
        int SizeOf(string name);

        /// <summary>The whole of an existing file.</summary>
        byte[] Read(string name);

        /// <summary>Creates or replaces a file.</summary>
        void Write(string name, byte[] contents);

        /// <summary>Deletes an existing file.</summary>
        void Delete(string name);
    }
}
