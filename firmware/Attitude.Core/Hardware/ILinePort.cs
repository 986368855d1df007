namespace Attitude.Hardware
{
    /// <summary>Somewhere to print lines.</summary>
    public interface ILinePort
    {
        /// <summary>Prints the first <paramref name="count"/> characters and a line end.</summary>
        void WriteLine(char[] text, int count);
    }
}
