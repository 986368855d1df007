using Attitude.Estimation;
using Attitude.Health;
using Attitude.Sensor;
using Attitude.Settings;

namespace Attitude.Telemetry
{
    /// <summary>Decides which samples get a line: by <c>output_rate</c>, and fewer while the board cannot keep up.</summary>
    internal sealed class AngleStream
    {
        public LineFormatter Formatter;

        public TickCost Cost;

        private const int SampleRate = 100, LongestMeanMicros = 9_500, SetupEverySamples = 500;

        // A few lines left out are not worth a message, and a board that is always behind still prints now and then.
        private const int SlowBeforeTelling = 20, LinesPerPrinted = 20;

        private readonly Output _output;
        private readonly SampleClock _clock;
        private readonly FaultLog _faults;
        private char[] _setup;
        private long _setupAt, _lostTold, _slow;
        private int _rate, _credit;
        private bool _capture, _everySample;

        public AngleStream(Output output, SampleClock clock, FaultLog faults)
        {
            _output = output;
            _clock = clock;
            _faults = faults;
        }

        /// <summary>Takes the format, the fields and the rate from the settings, prints a header that is new, and warns of what will not fit.</summary>
        public void Configure(FirmwareSettings settings, Estimator estimator)
        {
            OutputFormat format = settings.Format;
            _capture = format is OutputFormat.Record or OutputFormat.Packed;
            var fields = new FieldWriter(_capture ? new StateFields[0] : settings.Fields, estimator.HasYaw, labelled: format == OutputFormat.Plotter);
            LineFormatter before = Formatter;
            LineFormatter formatter = Formatter = format == OutputFormat.Plotter ? new PlotterFormatter(fields)
                : format == OutputFormat.Csv ? new CsvFormatter(fields)
                : format == OutputFormat.Nmea ? new NmeaFormatter()
                : format == OutputFormat.Record ? new RecordFormatter() : new PackedFormatter();
            formatter.Port = _output.Port;
            formatter.Clock = _clock;
            Cost = new TickCost(settings, fields.Count);
            _rate = _capture ? SampleRate : settings.OutputRate;
            _credit = _rate == 0 ? 0 : SampleRate - _rate;
            _slow = 0;
            _everySample = _rate == SampleRate;
            if (formatter.Header.Length > 0 && formatter.Header != before?.Header)
            {
                foreach (string line in formatter.Header.Split('\n'))
                {
                    _output.Port.WriteLine(line.ToCharArray(), line.Length);
                }
            }

            // What a listener that missed the start needs to know.
            _setup = (_capture ? SetupLine(settings) : format == OutputFormat.Csv && fields.Count > 0 ? "# columns " + formatter.Header : null)?.ToCharArray();
            _setupAt = long.MinValue;
            RepeatSetup();
            int micros = Cost.MeanMicros(_rate), baud = 10 * _rate * Cost.LineCharacters;
            WarnIf(fields.LeftOut, "yaw and quaternion need estimator=precise");
            WarnIf(format == OutputFormat.Record, "format=record may be too slow for the tick; packed holds the same");
            WarnIf(format != OutputFormat.Record && micros > LongestMeanMicros, "this needs about " + micros.ToString() + " us of the 10000 us tick; lower output_rate or use fewer fields");
            WarnIf(settings.UseUart && baud > settings.UartBaud, "this format and output_rate need a uart_baud of at least " + baud.ToString());
        }

        /// <summary>Prints the sample's line if it is to have one. While the board is <paramref name="behind"/>, only a capture has.</summary>
        public void Offer(BodyTransform sample, Estimator estimator, EstimateFlags flags, bool behind)
        {
            if ((_everySample && !behind) || IsDue(behind))
            {
                Formatter.Write(sample, estimator, flags);
            }
        }

        /// <summary>Repeats the formatter's setup line when that is due, and says what a slow capture has lost.</summary>
        public void RepeatSetup()
        {
            if (_setup != null && _clock.Sequence >= _setupAt)
            {
                _setupAt = _clock.Sequence + SetupEverySamples;
                _output.Port.WriteLine(_setup, _setup.Length);
            }

            if (_faults.LostSamples != _lostTold)
            {
                TellLost();
            }
        }

        // What a reader needs to get back from the body frame to the sensor's own readings.
        private static string SetupLine(FirmwareSettings settings)
        {
            string text = "# setup";
            foreach (string key in FirmwareSettings.Keys())
            {
                text += FirmwareSettings.ShapesSamples(key) ? " " + key + "=" + settings.Get(key) : "";
            }

            return text;
        }

        private bool IsDue(bool behind)
        {
            if ((_credit += _rate) < SampleRate)
            {
                return false;
            }

            _credit -= SampleRate;
            if (!behind)
            {
                return true;
            }

            if (++_slow == SlowBeforeTelling)
            {
                TellSlow();
            }

            if (!_capture && _slow % LinesPerPrinted == 0)
            {
                return true;
            }

            _faults.Count(Fault.Slow);
            return _capture;
        }

        [OffTick]
        private void TellSlow() => _output.Say(FaultText.Of(Fault.Slow) + (_capture
            ? " this capture will lose samples. Use format=packed"
            : " some lines are left out. Lower output_rate, or use fewer fields") + ", estimator=classic or a runtime without PSRAM.");

        [OffTick]
        private void TellLost()
        {
            if (_capture && _slow >= SlowBeforeTelling)
            {
                _output.Say("lost " + (_faults.LostSamples - _lostTold).ToString() + " samples before seq " + _clock.Sequence.ToString());
            }

            _lostTold = _faults.LostSamples;
        }

        private void WarnIf(bool wrong, string message)
        {
            if (wrong)
            {
                _output.Say("warning: " + message);
            }
        }
    }
}
