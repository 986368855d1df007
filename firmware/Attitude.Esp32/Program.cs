using System;
using System.Threading;
using nanoFramework.Runtime.Native;

namespace Attitude.Esp32
{
    /// <summary>Runs the loop from a 10 ms timer.</summary>
    public static class Program
    {
        private const int TickMilliseconds = 10;
        private const int RebootPauseMilliseconds = 2000;

        /// <summary>Never returns: once Main ends, the runtime waits for a debugger instead of restarting.</summary>
        public static void Main()
        {
            try
            {
                var loop = new AttitudeLoop(new Esp32Board(wifi: false));
                using var timer = new Timer(OnTimer, loop, TickMilliseconds, TickMilliseconds);
                Thread.Sleep(Timeout.Infinite);
            }
            catch (Exception error)
            {
                Restart(error);
            }

            Thread.Sleep(Timeout.Infinite);
        }

        private static void OnTimer(object loop)
        {
            try
            {
                ((AttitudeLoop)loop).Tick();
            }
            catch (Exception error)
            {
                Restart(error);
            }
        }

        [OffTick]
        private static void Restart(Exception error)
        {
            try
            {
                Console.WriteLine("# The firmware stopped (" + error.GetType().Name + ": " + error.Message + "). Restarting.");

                // Leaves time to read the message, and for a flashing tool to connect.
                Thread.Sleep(RebootPauseMilliseconds);
            }
            finally
            {
                Power.RebootDevice();
            }
        }
    }
}
