using System;
using Attitude.Hardware;

namespace Attitude.Settings
{
    /// <summary>
    /// Takes the desktop tool's parcel, whose text is a stamp, a kind and <c>key=value</c> words. The firmware cannot erase a parcel,
    /// so a receipt holds the stamp of the latest one and the number of starts that have seen it.
    /// </summary>
    internal static class Delivery
    {
        /// <summary>The kinds of parcel: changes to store, and overrides for one start.</summary>
        public const string Keep = "keep", Try = "try";

        /// <summary>
        /// The start that a parcel of overrides is for. The tool cannot hear the two before it: the flasher resets the board
        /// when it has written, and on some computers so does opening the port.
        /// </summary>
        public const int TrialStart = 3;

        private const string Receipt = "attitude.got";

        /// <summary>Leaves new changes for <see cref="SettingsStore.Load"/> to merge, and returns the overrides for this start.</summary>
        public static string[] Take(string parcel, IStorage storage)
        {
            string[] words = parcel.Split(' ');
            string stamp = words[0];
            string kind = words[1];
            string changes = parcel.Substring(stamp.Length + kind.Length + 2);
            int start = StartsSoFar(storage, stamp) + 1;
            if (kind == Keep && start == 1)
            {
                Store(storage, stamp, changes);
            }

            if (kind == Try && start <= TrialStart)
            {
                Sign(storage, stamp, start);
            }

            return kind == Try && start == TrialStart ? changes.Split(' ') : new string[0];
        }

        // Changes are merged only once their receipt is whole, so a power cut neither loses them nor repeats them.
        private static void Store(IStorage storage, string stamp, string changes)
        {
            storage.Write(SettingsStore.Changes, BytesOf(changes + "\n"));
            try
            {
                Sign(storage, stamp, 1);
            }
            catch (Exception)
            {
                storage.Delete(SettingsStore.Changes);
                throw;
            }
        }

        private static void Sign(IStorage storage, string stamp, int start) => storage.Write(Receipt, BytesOf(stamp + NumberText.Whole(start)));

        private static int StartsSoFar(IStorage storage, string stamp)
        {
            if (storage.SizeOf(Receipt) != stamp.Length + 1)
            {
                return 0;
            }

            byte[] receipt = storage.Read(Receipt);
            return TextLines.Plain(receipt, 0, stamp.Length) == stamp ? receipt[stamp.Length] - '0' : 0;
        }

        private static byte[] BytesOf(string ascii)
        {
            byte[] bytes = new byte[ascii.Length];
            for (int i = 0; i < bytes.Length; i++)
            {
                bytes[i] = (byte)ascii[i];
            }

            return bytes;
        }
    }
}
