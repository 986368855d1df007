using System;
using Attitude.Hardware;

namespace Attitude.Esp32
{
    /// <summary>
    /// Chooses whether the runtime starts the Wi-Fi radio, from the next reset on. It keeps that choice in a file of the flash drive.
    /// Changing one byte of the file costs no heap, whereas System.Net, which would do the same, stays loaded.
    /// </summary>
    internal static class WifiRadio
    {
        // The runtime's HAL_Configuration_Wireless80211, whose last byte holds its options.
        private const string Station = "con_WN1_0.sys";
        private const int Size = 108, Enable = 0x02;

        // The runtime does not use this option. It tells a radio that was turned off here from one that an app wants off.
        private const int TurnedOffHere = 0x80;

        public static void TurnOff(IStorage storage) => Swap(storage, Enable, TurnedOffHere);

        /// <summary>Undoes <see cref="TurnOff"/>, and changes nothing else.</summary>
        public static void GiveBack(IStorage storage) => Swap(storage, TurnedOffHere, Enable);

        private static void Swap(IStorage storage, int from, int to)
        {
            try
            {
                if (storage.SizeOf(Station) != Size)
                {
                    return;
                }

                byte[] station = storage.Read(Station);
                int options = station[Size - 1];
                if ((options & from) != 0)
                {
                    station[Size - 1] = (byte)((options & ~from) | to);
                    storage.Write(Station, station);
                }
            }
            catch (Exception)
            {
                // The firmware runs with the radio as it is.
            }
        }
    }
}
