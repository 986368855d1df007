namespace Attitude.Hardware
{
    /// <summary>A serial port that never waits for input.</summary>
    public interface IUart
    {
        /// <summary>Sends the first <paramref name="count"/> bytes.</summary>
        void Write(byte[] bytes, int count);

        /// <summary>Moves what has arrived, up to the size of <paramref name="buffer"/>, into it and returns the count.</summary>
        int Read(byte[] buffer);
    }
}
