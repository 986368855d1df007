using System;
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

        private const string Start = "# status";
        private const string Names = " ticks tick_mean_us tick_worst_us overruns lost period_us " + FaultText.Names + " ";
        private const int FixedCount = 6, FieldCount = FixedCount + (int)Fault.Exception;
        private const int StartLength = 8, LongestValue = 10;
        private const int TicksPerSecond = 100;

        private readonly FaultLog _faults;
        private readonly SampleClock _clock;
        private readonly Output _output;
        private readonly char[] _names = Names.ToCharArray();
        private readonly short[] _nameStarts = new short[FieldCount + 1];
        private readonly long[] _values = new long[FixedCount];
        private readonly LineBuffer _line;
        private long _reportedTicks;
        private int _field = -1;

        public StatusLine(FaultLog faults, SampleClock clock, Output output)
        {
            _faults = faults;
            _clock = clock;
            _output = output;
            for (int i = 1; i <= FieldCount; i++)
            {
                _nameStarts[i] = (short)Names.IndexOf(' ', _nameStarts[i - 1] + 1);
            }

            _line = new LineBuffer(StartLength + Names.Length + (FieldCount * (1 + LongestValue)));
            _line.Append(Start.ToCharArray());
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
            _field = 0;
            _line.Length = StartLength;
        }

        private void Continue()
        {
            int field = _field++;
            if (field == FieldCount)
            {
                _field = -1;
                _output.Port.WriteLine(_line.Chars, _line.Length);
                return;
            }

            int[] counts = _faults.Counts;
            long value = field < FixedCount ? _values[field] : counts[field - FixedCount + 1];
            if (field >= FixedCount && value == 0)
            {
                // Passing over the other counters that are 0 is work enough for one tick.
                int fault = field - FixedCount + 2;
                while (fault < counts.Length && counts[fault] == 0)
                {
                    fault++;
                }

                _field = fault + FixedCount - 1;
            }
            else
            {
                LineBuffer line = _line;
                int start = _nameStarts[field], length = _nameStarts[field + 1] - start;
                Array.Copy(_names, start, line.Chars, line.Length, length);
                line.Length += length;
                line.Append('=');
                line.AppendFixed(value < int.MaxValue ? value : int.MaxValue, 0);
            }
        }
    }
}
