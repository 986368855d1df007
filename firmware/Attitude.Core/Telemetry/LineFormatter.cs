using System;
using Attitude.Estimation;
using Attitude.Sensor;
using Attitude.Settings;

namespace Attitude.Telemetry
{
    /// <summary>Writes the angle lines in the chosen format and at the chosen rate.</summary>
    internal sealed class LineFormatter
    {
        /// <summary>The die temperature to print, in °C.</summary>
        public float Temperature;

        private const int Capacity = 144;
        private const int SampleRate = 100;
        private const long SequenceWrap = 1_000_000_000;
        private const int RollLabelLength = 5, PitchLabelLength = 7;
        private const int SetupEverySamples = 500;

        // The plotter format has no flags, so it prints nothing for a sample that is itself bad.
        private const EstimateFlags BadSample = EstimateFlags.GyroClipped | EstimateFlags.Repeated;

        private readonly Output _output;
        private readonly SampleClock _clock;
        private readonly LineBuffer _line = new(Capacity);
        private readonly char[] _pitchLabel = ",pitch:".ToCharArray();
        private char[] _setup;
        private OutputFormat _format;
        private int _rate, _credit, _untilSetup, _pitchLabelAt;
        private bool _everyPlotterLine;

        public LineFormatter(Output output, SampleClock clock)
        {
            _output = output;
            _clock = clock;
        }

        /// <summary>Takes the format and the rate from the settings, and prints the header if the format is new.</summary>
        public void Configure(FirmwareSettings settings)
        {
            bool changed = settings.Format != _format;
            _format = settings.Format;
            _rate = _format == OutputFormat.Record ? SampleRate : settings.OutputRate;
            _everyPlotterLine = _format == OutputFormat.Plotter && _rate == SampleRate;
            _credit = _rate == 0 ? 0 : SampleRate - _rate;
            _setup = _format == OutputFormat.Record ? SetupLine(settings) : null;
            _untilSetup = _pitchLabelAt = _line.Length = 0;
            _line.Append("roll:".ToCharArray());
            if (changed && _format == OutputFormat.Csv)
            {
                WriteText("t_s,roll_deg,pitch_deg,flags,temp_c");
            }
            else if (changed && _format == OutputFormat.Record)
            {
                WriteText("# record format 1");
                WriteText("seq,t_s,ax_g,ay_g,az_g,gx_dps,gy_dps,gz_dps,temp_c,roll_deg,pitch_deg,flags,checksum");
            }

            // Ten bits a character, at each format's usual length.
            int bitsPerSecond = 10 * _rate * (_format == OutputFormat.Record ? 90 : _format == OutputFormat.Csv ? 34 : 27);
            if (settings.UseUart && bitsPerSecond > settings.UartBaud)
            {
                _output.Say("warning: this format and output_rate need a uart_baud of at least " + bitsPerSecond.ToString());
            }
        }

        public void Write(BodyTransform sample, float roll, float pitch, EstimateFlags flags)
        {
            if (!_everyPlotterLine || flags != EstimateFlags.None)
            {
                if ((_credit += _rate) < SampleRate)
                {
                    return;
                }

                _credit -= SampleRate;
                if (_format != OutputFormat.Plotter)
                {
                    WriteRow(sample, roll, pitch, flags);
                    return;
                }

                if ((flags & BadSample) != 0)
                {
                    return;
                }
            }

            // The labels are still there from the line before, unless the roll has changed its width.
            LineBuffer line = _line;
            int at = line.WriteAngle(RollLabelLength, roll);
            if (at != _pitchLabelAt)
            {
                Array.Copy(_pitchLabel, 0, line.Chars, _pitchLabelAt = at, PitchLabelLength);
            }

            _output.Port.WriteLine(line.Chars, line.WriteAngle(at + PitchLabelLength, pitch));
        }

        // What a reader needs to get back from the body frame to the sensor's own readings.
        private static char[] SetupLine(FirmwareSettings settings)
        {
            string text = "# setup";
            foreach (string key in FirmwareSettings.Keys())
            {
                text += FirmwareSettings.ShapesSamples(key) ? " " + key + "=" + settings.Get(key) : "";
            }

            return text.ToCharArray();
        }

        private static long Round(float value) => (int)(value < 0f ? value - 0.5f : value + 0.5f);

        private void WriteRow(BodyTransform sample, float roll, float pitch, EstimateFlags flags)
        {
            _line.Length = 0;
            if (_format == OutputFormat.Csv)
            {
                Field((_clock.Micros - _clock.Origin + 500) / 1000, 3);
                Angles(roll, pitch, flags);
                _line.AppendAngle(Temperature);
            }
            else
            {
                Record(sample, roll, pitch, flags);
            }

            _output.Port.WriteLine(_line.Chars, _line.Length);
        }

        // The decimals are enough to tell any two counts apart at the narrowest ranges.
        private void Record(BodyTransform sample, float roll, float pitch, EstimateFlags flags)
        {
            if (_untilSetup-- == 0)
            {
                _untilSetup = SetupEverySamples;
                _output.Port.WriteLine(_setup, _setup.Length);
            }

            LineBuffer line = _line;
            Field(_clock.Sequence % SequenceWrap, 0);
            Field((_clock.Micros - _clock.Origin + 50) / 100, 4);
            Field(Round(sample.Ax * 1e5f), 5);
            Field(Round(sample.Ay * 1e5f), 5);
            Field(Round(sample.Az * 1e5f), 5);
            Field(Round(sample.Gx * 1e3f), 3);
            Field(Round(sample.Gy * 1e3f), 3);
            Field(Round(sample.Gz * 1e3f), 3);
            Field(Round(Temperature * 1e2f), 2);
            Angles(roll, pitch, flags);
            int checksum = Checksum.Of(line.Chars, line.Length);
            line.Append('*');
            for (int shift = 12; shift >= 0; shift -= 4)
            {
                int digit = (checksum >> shift) & 15;
                line.Append((char)(digit < 10 ? '0' + digit : 'A' - 10 + digit));
            }
        }

        private void Angles(float roll, float pitch, EstimateFlags flags)
        {
            LineBuffer line = _line;
            line.AppendAngle(roll);
            line.Append(',');
            line.AppendAngle(pitch);
            line.Append(',');
            Field((int)flags, 0);
        }

        private void Field(long units, int decimals)
        {
            _line.AppendFixed(units, decimals);
            _line.Append(',');
        }

        private void WriteText(string text) => _output.Port.WriteLine(text.ToCharArray(), text.Length);
    }
}
