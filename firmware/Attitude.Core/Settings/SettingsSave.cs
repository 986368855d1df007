using System;
using Attitude.Hardware;

namespace Attitude.Settings
{
    /// <summary>One save, in steps that are short enough for a tick: read the old file, rewrite it, sum it and write it.</summary>
    internal sealed class SettingsSave
    {
        /// <summary>The outcome of a save that worked.</summary>
        public const string Saved = "saved";

        private const string NotSaved = "not saved: ", TooLarge = "the file is too large";

        private readonly IStorage _storage;
        private readonly FirmwareSettings _settings;
        private SettingsRewrite _rewrite;
        private Journal _journal;

        public SettingsSave(IStorage storage, FirmwareSettings settings)
        {
            _storage = storage;
            _settings = settings;
        }

        /// <summary>Takes the next step. Returns null while there are more, and then a message that says how the save went.</summary>
        public string Step()
        {
            try
            {
                if (_journal != null)
                {
                    return SumOrWrite();
                }

                return _rewrite == null ? Read() : Rewrite();
            }
            catch (Exception e)
            {
                return NotSaved + "the flash cannot be written: " + e.Message;
            }
        }

        private string Read()
        {
            if (_settings.HasPinConflict())
            {
                return string.Concat(NotSaved, FirmwareSettings.PinConflict);
            }

            byte[] unfinished = Journal.ReadUnfinished(_storage);
            if (unfinished != null)
            {
                Journal.Finish(_storage, unfinished);
            }

            byte[] file = SettingsStore.ReadFile(_storage, SettingsFile.Name);
            if (file == null)
            {
                return NotSaved + TooLarge;
            }

            _rewrite = new SettingsRewrite(file, _settings);
            return null;
        }

        private string Rewrite()
        {
            _rewrite.Step();
            byte[] file = _rewrite.Result;
            if (file == null)
            {
                return null;
            }

            _rewrite = null;
            _journal = new Journal(file);
            return file.Length > SettingsFile.LargestSize ? NotSaved + TooLarge : null;
        }

        private string SumOrWrite()
        {
            if (!_journal.IsSummed)
            {
                _journal.SumMore();
                return null;
            }

            _journal.Write(_storage);
            return Saved;
        }
    }
}
