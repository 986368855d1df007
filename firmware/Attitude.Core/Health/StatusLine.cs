using Attitude.Sensor;
using Attitude.Telemetry;

namespace Attitude.Health
{
    /// <summary>The tick times and the status line that reports them. The line is built a field at a time, to keep each tick short.</summary>
    internal sealed class StatusLine
    {
        /// <summary>The ticks so far, and those of them that ended late.</summary>
        public long Ticks, Overruns;

        /// <summary>The time of all ticks since the last line, and of the longest, in µs.</summary>
        public long TotalMicros, WorstMicros;

        /// <summary>Seconds between lines, or 0 for none.</summary>
        public int Seconds;

        private const string FixedNames = "ticks tick_mean_us tick_worst_us overruns lost period_us";
        private const int FixedCount = 6;
        private const int LongestValue = 10;
        private const int TicksPerSecond = 100;

        private readonly FaultLog _faults;
        private readonly SampleClock _clock;
        private readonly Output _output;
        private readonly char[] _start = "# status".ToCharArray();
        private readonly char[][] _labels;
        private readonly long[] _values = new long[FixedCount];
        private readonly LineBuffer _line;
        private long _reportedTicks;
        private int _field = -1;

        public StatusLine(FaultLog faults, SampleClock clock, Output output)
        {
            _faults = faults;
            _clock = clock;
            _output = output;
            string[] names = (FixedNames + " " + FaultText.Names).Split(' ');
            _labels = new char[names.Length][];
            int capacity = _start.Length;
            for (int i = 0; i < names.Length; i++)
            {
                _labels[i] = (" " + names[i] + "=").ToCharArray();
                capacity += _labels[i].Length + LongestValue;
            }

            _line = new LineBuffer(capacity);
        }

        /// <summary>Does the next piece of a periodic line, if one is due.</summary>
        public void Step()
        {
            if (_field >= 0)
            {
                Continue();
            }
            else if (Seconds > 0 && Ticks - _reportedTicks >= Seconds * TicksPerSecond)
            {
                Begin();
            }
        }

        /// <summary>Prints a whole line now.</summary>
        public void Print()
        {
            if (_field < 0)
            {
                Begin();
            }

            while (_field >= 0)
            {
                Continue();
            }
        }

        private void Begin()
        {
            long[] values = _values;
            long ticks = values[0] = Ticks - _reportedTicks;
            values[1] = ticks == 0 ? 0 : TotalMicros / ticks;
            values[2] = WorstMicros;
            values[3] = Overruns;
            values[4] = _faults.LostSamples;
            values[5] = _clock.PeriodMicros;
            _reportedTicks = Ticks;
            TotalMicros = WorstMicros = 0;
            _line.Length = _field = 0;
            _line.Append(_start);
        }

        private void Continue()
        {
            int field = _field++;
            if (field == _labels.Length)
            {
                _field = -1;
                _output.Write(_line.Chars, _line.Length);
                return;
            }

            long value = field < FixedCount ? _values[field] : _faults.Counts[field - FixedCount + 1];
            if (field < FixedCount || value != 0)
            {
                _line.Append(_labels[field]);
                _line.AppendFixed(value < int.MaxValue ? value : int.MaxValue, 0);
            }
        }
    }
}
