using System;
using Attitude.Hardware;

namespace Attitude.Settings
{
    /// <summary>Keeps the settings file on the flash.</summary>
    internal static class SettingsStore
    {
        /// <summary>
        /// Changes to merge into the settings file, and overrides for one start. <see cref="Delivery"/> or the user puts them on the flash.
        /// Each is a line of <c>key=value</c> words, and counts only if its line end has arrived.
        /// </summary>
        public const string Changes = "attitude.set", Once = "attitude.try";

        /// <summary>The stored settings, or the defaults where there are none to be had, and the overrides sent for this start.</summary>
        public static FirmwareSettings Load(IStorage storage, MessageHandler complain, out string[] once)
        {
            byte[] file = null;
            once = null;
            try
            {
                byte[] unfinished = Journal.ReadUnfinished(storage);
                file = unfinished ?? ReadFile(storage, SettingsFile.Name);
                if (unfinished != null)
                {
                    Journal.Finish(storage, unfinished);
                }

                if (file == null)
                {
                    complain("is refused: it is over 8192 bytes; using the defaults");
                }

                string[] changes = ReadWords(storage, Changes);
                if (changes != null)
                {
                    Merge(storage, file, changes, complain);
                    file = ReadFile(storage, SettingsFile.Name);
                }

                once = ReadWords(storage, Once);
                if (once != null)
                {
                    storage.Delete(Once);
                }
            }
            catch (Exception e)
            {
                string what = file == null ? "read; using the defaults: " : "written: ";
                complain("cannot be " + what + e.Message);
            }

            return SettingsFile.Parse(file ?? new byte[0], complain);
        }

        /// <summary>Saves the settings at once, but for those that the app overrides, and returns a message that says whether it did.</summary>
        public static string Save(IStorage storage, FirmwareSettings settings)
        {
            var save = new SettingsSave(storage, settings);
            string outcome = null;
            while (outcome == null)
            {
                outcome = save.Step();
            }

            return outcome;
        }

        /// <summary>A file's bytes: none if there is no such file, and null if it is too large.</summary>
        public static byte[] ReadFile(IStorage storage, string name)
        {
            int size = storage.SizeOf(name);
            if (size > SettingsFile.LargestSize)
            {
                return null;
            }

            return size > 0 ? storage.Read(name) : new byte[0];
        }

        private static void Merge(IStorage storage, byte[] file, string[] changes, MessageHandler complain)
        {
            FirmwareSettings changed = SettingsFile.Parse(file ?? new byte[0], Ignore);
            foreach (string change in changes)
            {
                SettingsFile.Apply(change, changed);
            }

            string outcome = Save(storage, changed);
            if (outcome != SettingsSave.Saved)
            {
                complain(outcome);
            }

            storage.Delete(Changes);
        }

        private static void Ignore(string problem)
        {
        }

        // Null unless the file is there and whole.
        private static string[] ReadWords(IStorage storage, string name)
        {
            byte[] file = ReadFile(storage, name);
            bool isWhole = file != null && file.Length > 0 && file[file.Length - 1] == '\n';
            return isWhole ? TextLines.Plain(file, 0, file.Length - 1).Split(' ') : null;
        }
    }
}
