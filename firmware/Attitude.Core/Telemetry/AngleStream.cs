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

        private const int SampleRate = 100, SetupEverySamples = 500;

        // A chart plotter wants no more.
        private const int MostSentencesPerSecond = 10;

        // A few lines left out are not worth a message, and a board that is always behind still prints now and then.
        private const int SlowBeforeTelling = 20, LinesPerPrinted = 20;

        private readonly FirmwareSettings _settings;
        private readonly Output _output;
        private readonly SampleClock _clock;
        private readonly FaultLog _faults;
        private char[] _setup;
        private long _setupAt, _lostTold, _slow;
        private int _rate, _credit;
        private bool _capture, _everySample, _hasColumns;

        public AngleStream(FirmwareSettings settings, Output output, SampleClock clock, FaultLog faults)
        {
            _settings = settings;
            _output = output;
            _clock = clock;
            _faults = faults;
        }

        /// <summary>Takes the format, the fields and the rate from the settings, prints a header that is new, and warns of what will not fit.</summary>
        public void Configure(Estimator estimator)
        {
            // The heap need not hold the old formatter beside the new one.
            string oldHeader = Formatter?.Header;
            Formatter = null;

            OutputFormat format = _settings.Format;
            StateFields[] wanted = format is OutputFormat.Plotter or OutputFormat.Csv ? _settings.Fields : new StateFields[0];
            var fields = new FieldWriter(wanted, estimator.HasYaw, labelled: format == OutputFormat.Plotter);
            _capture = format is OutputFormat.Record or OutputFormat.Packed;
            _rate = LinesPerSecond();
            _everySample = _rate == SampleRate;
            _slow = 0;

            // The next sample gets a line.
            _credit = _rate == 0 ? 0 : SampleRate - _rate;
            Cost = new TickCost(_settings, fields.Count, _rate);
            Use(NewFormatter(fields), oldHeader);
            _hasColumns = format == OutputFormat.Csv && fields.Count > 0;
            RenewSetup();
            WarnOfFields(fields);
            WarnOfSpeed();
        }

        /// <summary>Prints the sample's line if it is to have one. While the board is <paramref name="behind"/>, only a capture has.</summary>
        public void Offer(BodyTransform sample, Estimator estimator, EstimateFlags flags, bool behind)
        {
            if ((_everySample && !behind) || IsDue(behind))
            {
                Formatter.Write(sample, estimator, flags);
            }
        }

        /// <summary>Makes the setup line afresh from the settings, and prints it.</summary>
        public void RenewSetup()
        {
            _setup = SetupLine()?.ToCharArray();
            _setupAt = long.MinValue;
            RepeatSetup();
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

        private int LinesPerSecond()
        {
            if (_capture)
            {
                return SampleRate;
            }

            int most = _settings.Format == OutputFormat.Nmea ? MostSentences() : SampleRate;
            return _settings.OutputRate < most ? _settings.OutputRate : most;
        }

        // Sentences take at most half of the wire, which leaves room for the answers to commands.
        private int MostSentences()
        {
            const int SentenceBits = (NmeaFormatter.Longest + 2) * UartLines.BitsPerByte;
            int fitting = _output.Uart == null ? MostSentencesPerSecond : _output.Uart.Baud / 2 / SentenceBits;
            return fitting < MostSentencesPerSecond ? fitting : MostSentencesPerSecond;
        }

        private LineFormatter NewFormatter(FieldWriter fields) => _settings.Format switch
        {
            OutputFormat.Plotter => new PlotterFormatter(fields),
            OutputFormat.Csv => new CsvFormatter(fields),
            OutputFormat.Record => new RecordFormatter(),
            OutputFormat.Packed => new PackedFormatter(),
            _ => new NmeaFormatter(),
        };

        private void Use(LineFormatter formatter, string oldHeader)
        {
            formatter.Port = _output.Port;
            formatter.Clock = _clock;
            Formatter = formatter;
            if (formatter.Header.Length > 0 && formatter.Header != oldHeader)
            {
                foreach (string line in formatter.Header.Split('\n'))
                {
                    _output.Port.WriteLine(line.ToCharArray(), line.Length);
                }
            }
        }

        // What a listener that missed the start needs to know, or null.
        private string SetupLine()
        {
            if (!_capture)
            {
                return _hasColumns ? "# columns " + Formatter.Header : null;
            }

            // With these, a reader gets back from the body frame to the sensor's own readings.
            string text = "# setup";
            foreach (string key in FirmwareSettings.ShapingKeys())
            {
                text += " " + key + "=" + _settings.Get(key);
            }

            return text;
        }

        private void WarnOfFields(FieldWriter fields)
        {
            if (fields.LeftOut)
            {
                Warn("yaw and quaternion need estimator=precise");
            }

            if (_settings.Format == OutputFormat.Nmea && _settings.Fields.Length > 0)
            {
                Warn("format=nmea holds only roll and pitch; fields need format=plotter or csv");
            }
        }

        private void WarnOfSpeed()
        {
            if (_settings.Format == OutputFormat.Record)
            {
                Warn("format=record may be too slow for the tick; packed holds the same");
            }
            else if (!Cost.Fits)
            {
                int micros = Cost.MeanMicros(SampleRate);
                Warn("a line needs about " + NumberText.Whole(micros) + " us of the 10000 us tick, so ticks will be late. " + Remedies.For(_settings));
            }

            int baud = UartLines.BitsPerByte * Cost.LineCharacters * _rate;
            if (_settings.UseUart && baud > _settings.UartBaud)
            {
                string subject = _capture ? "this format needs" : "this format and output_rate need";
                Warn(subject + " a uart_baud of at least " + NumberText.Whole(baud));
            }
        }

        private void Warn(string message) => _output.Say("warning: " + message);

        private bool IsDue(bool behind)
        {
            _credit += _rate;
            if (_credit < SampleRate)
            {
                return false;
            }

            _credit -= SampleRate;
            if (!behind)
            {
                return true;
            }

            _slow++;
            if (_slow == SlowBeforeTelling)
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
        private void TellSlow()
        {
            string outcome = _capture ? " this capture will lose samples. " : " some lines are left out. ";
            _output.Say(FaultText.Of(Fault.Slow) + outcome + Remedies.For(_settings));
        }

        [OffTick]
        private void TellLost()
        {
            long lost = _faults.LostSamples - _lostTold;
            _lostTold = _faults.LostSamples;
            if (_capture && _slow >= SlowBeforeTelling)
            {
                _output.Say("lost " + NumberText.Whole(lost) + " samples before seq " + NumberText.Whole(_clock.Sequence));
            }
        }
    }
}
