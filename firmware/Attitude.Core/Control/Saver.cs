using Attitude.Hardware;
using Attitude.Settings;
using Attitude.Telemetry;

namespace Attitude.Control
{
    /// <summary>Saves the settings between the samples, a step at a time, and then says how it went.</summary>
    internal sealed class Saver
    {
        /// <summary>The save that is under way, or null.</summary>
        public SettingsSave Current;

        /// <summary>The steps of all saves so far.</summary>
        public int Steps;

        private readonly IStorage _storage;
        private readonly FirmwareSettings _settings;
        private readonly Output _output;
        private string _preface;

        public Saver(IStorage storage, FirmwareSettings settings, Output output)
        {
            _storage = storage;
            _settings = settings;
            _output = output;
        }

        /// <summary>Begins a save, in place of any that is under way. Its outcome will be printed after <paramref name="preface"/>.</summary>
        public void Start(string preface)
        {
            Current = new SettingsSave(_storage, _settings);
            _preface = preface;
        }

        public void Step()
        {
            Steps++;
            string outcome = Current.Step();
            if (outcome != null)
            {
                Current = null;
                _output.Say(_preface + outcome);
            }
        }
    }
}
