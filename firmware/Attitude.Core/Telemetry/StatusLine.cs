using System;
using Attitude.Estimation;
using Attitude.Health;
using Attitude.Sensor;

namespace Attitude.Telemetry
{
    /// <summary>The tick times, and the status line that reports them.</summary>
    internal sealed class StatusLine
    {
        /// <summary>The ticks that ended late.</summary>
        public long Overruns;

        /// <summary>The board's clock from which <see cref="Update"/> has something to do, in µs.</summary>
        public long DueAt;

        /// <summary>What turns the sensor's noise from counts into units.</summary>
        public BodyTransform Body;

        private const string MeasureNames = "ticks tick_mean_us tick_worst_us overruns lost period_us gravity_mg accel_noise_ug gyro_noise_mdps";
        private const int MeasureCount = 9, StartLength = 8, LongestValue = 10;
        private const long TickMicros = 10_000, Unknown = long.MaxValue;

        // The first line comes early, for whoever has just switched the board on. It leaves out the ticks before the first sample is due.
        private const long FirstLineMicros = 2_000_000, JitterMicros = TickMicros / 2;

        private readonly FaultLog _faults;
        private readonly Mpu6050Driver _driver;
        private readonly Supervisor _supervisor;
        private readonly Output _output;

        // The fields' names in one array, each after its space, and where each of those spaces is. An array for each would take a kilobyte more.
        private readonly char[] _names;
        private readonly short[] _nameStarts;
        private LineBuffer _line;
        private long _intervalMicros, _ticks, _totalMicros, _worstMicros;
        private long _countingSince = Unknown, _nextTickAt = Unknown;
        private bool _hasPrinted;
        private int _field;

        public StatusLine(FaultLog faults, Mpu6050Driver driver, Supervisor supervisor, Output output)
        {
            _faults = faults;
            _driver = driver;
            _supervisor = supervisor;
            _output = output;

            string names = string.Concat(" ", MeasureNames, " ", FaultText.Names);
            int fields = MeasureCount + faults.Counts.Length - 1;
            _names = names.ToCharArray();
            _nameStarts = new short[fields + 1];
            for (int i = 1; i < fields; i++)
            {
                _nameStarts[i] = (short)names.IndexOf(' ', _nameStarts[i - 1] + 1);
            }

            _nameStarts[fields] = (short)names.Length;
            _line = new LineBuffer(StartLength + _nameStarts[MeasureCount] + (MeasureCount * (1 + LongestValue)));
            _line.Append("# status".ToCharArray());
        }

        /// <summary>Takes the board's clock at the start and the end of a tick.</summary>
        public void CountTick(long start, long end)
        {
            long micros = end - start;
            _ticks++;
            _totalMicros += micros;
            if (micros > _worstMicros)
            {
                _worstMicros = micros;
            }

            // A tick that begins late has that much less of its 10 ms left.
            long dueAt = start < _nextTickAt ? start : _nextTickAt;
            _nextTickAt = start + TickMicros;
            if (end - dueAt > TickMicros - TickCost.OutsideMicros)
            {
                CountOverrun();
            }
        }

        /// <summary>Sets the seconds between lines, or 0 for none.</summary>
        public void SetInterval(int seconds)
        {
            _intervalMicros = seconds * 1_000_000L;
            if (_countingSince != Unknown)
            {
                Schedule();
            }
        }

        /// <summary>Prints the periodic line. Its first turns only start the count, when the first sample is due.</summary>
        public void Update(long now)
        {
            if (_countingSince != Unknown)
            {
                Print(now);
            }
            else if (now > _driver.Clock.Origin)
            {
                StartCounting(now);
            }
            else
            {
                DueAt = _driver.Clock.Origin;
            }
        }

        public void Print(long now)
        {
            _line.Length = StartLength;
            _field = 0;
            AppendMeasures();
            AppendFaults();
            _output.WriteMessage(_line.Chars, _line.Length);
            _hasPrinted = true;
            StartCounting(now);
        }

        private void CountOverrun()
        {
            // The next tick is not blamed for this one.
            _nextTickAt = Unknown;
            if (_driver.Clock.Sequence >= 0)
            {
                Overruns++;
            }
        }

        private void StartCounting(long now)
        {
            _countingSince = now;
            _ticks = 0;
            _totalMicros = 0;
            _worstMicros = 0;
            Schedule();
        }

        private void Schedule()
        {
            bool comesEarly = !_hasPrinted && _intervalMicros > FirstLineMicros;
            long interval = comesEarly ? FirstLineMicros : _intervalMicros;
            DueAt = interval == 0 ? long.MaxValue : _countingSince + interval - JitterMicros;
        }

        // In the order of their names.
        private void AppendMeasures()
        {
            AppendNext(_ticks);
            AppendNext(_ticks == 0 ? 0 : _totalMicros / _ticks);
            AppendNext(_worstMicros);
            AppendNext(Overruns);
            AppendNext(_faults.LostSamples);
            AppendNext(_driver.Clock.PeriodMicros);
            AppendNext((long)(_supervisor.Gravity * 1e3f));
            AppendNext((long)(_driver.Checker.AccelNoise * Body.GPerCount * 1e6f));
            AppendNext((long)(_driver.Checker.GyroNoise * Body.DpsPerCount * 1e3f));
        }

        private void AppendFaults()
        {
            int[] counts = _faults.Counts;
            for (int fault = (int)Fault.None + 1; fault < counts.Length; fault++)
            {
                if (counts[fault] == 0)
                {
                    _field++;
                }
                else
                {
                    AppendNext(counts[fault]);
                }
            }
        }

        private void AppendNext(long value)
        {
            int start = _nameStarts[_field];
            int length = _nameStarts[_field + 1] - start;
            int longestEnd = _line.Length + length + 1 + LongestValue;
            if (longestEnd > _line.Chars.Length)
            {
                Widen(longestEnd);
            }

            Array.Copy(_names, start, _line.Chars, _line.Length, length);
            _line.Length += length;
            _line.Append('=');
            _line.AppendFixed(value < int.MaxValue ? value : int.MaxValue, 0);
            _field++;
        }

        // Only a board with several kinds of fault needs a longer line, so no other pays for it in heap.
        [OffTick]
        private void Widen(int capacity)
        {
            var wider = new LineBuffer(capacity) { Length = _line.Length };
            Array.Copy(_line.Chars, wider.Chars, _line.Length);
            _line = wider;
        }
    }
}
