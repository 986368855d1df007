using System;

namespace Attitude.Esp32
{
    /// <summary>
    /// nanoCLR does not collect garbage to make room for a finalizer's record. So opening a file, the bus or the UART throws
    /// whenever the heap happens to be full of garbage. Making the exception collects it, and a second try succeeds.
    /// </summary>
    internal static class Finalizers
    {
        public delegate object Opening();

        public static object TryTwice(Opening open)
        {
            try
            {
                return open();
            }
            catch (OutOfMemoryException)
            {
                return open();
            }
        }
    }
}
