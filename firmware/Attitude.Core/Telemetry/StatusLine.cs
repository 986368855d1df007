using System;
using Attitude.Estimation;
using Attitude.Health;
using Attitude.Sensor;

namespace Attitude.Telemetry
{
    /// <summary>The tick times, and the status line that reports them. The line is built a field at a time, to keep each tick short.</summary>
    internal sealed class StatusLine
    {
        /// <summary>The ticks that ended late.</summary>
        public long Overruns;

        /// <summary>The board's clock from which <see cref="Step"/> has something to do, in µs.</summary>
        public long DueAt;

        /// <summary>What turns the sensor's noise from counts into units.</summary>
        public BodyTransform Body;

        private const string MeasureNames = "ticks tick_mean_us tick_worst_us overruns lost period_us gravity_mg accel_noise_ug gyro_noise_mdps";
        private const int MeasureCount = 9, StartLength = 8, LongestValue = 10, NoLine = -1;
        private const long TickMicros = 10_000, LongestTickMicros = TickMicros - TickCost.OutsideMicros, Unknown = long.MaxValue;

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
        private long _intervalMicros, _countingSince = Unknown, _lateAfter = Unknown;
        private long _ticks, _totalMicros, _worstMicros;

        // The three figures above as they were when the present line began.
        private long _lineTicks, _lineMeanMicros, _lineWorstMicros;
        private bool _hasPrinted;
        private int _field = NoLine;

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
            if (micros > LongestTickMicros || end > _lateAfter)
            {
                CountOverrun();
            }
            else
            {
                _lateAfter = start + (TickMicros + LongestTickMicros);
            }
        }

        /// <summary>Sets the seconds between lines, or 0 for none.</summary>
        public void SetInterval(int seconds)
        {
            _intervalMicros = seconds * 1_000_000L;
            if (_countingSince != Unknown && _field == NoLine)
            {
                Schedule();
            }
        }

        /// <summary>Does the next piece of the periodic line. Before the first sample is due, there is not even anything to count.</summary>
        public void Step(long now)
        {
            if (_field != NoLine)
            {
                Continue(now);
            }
            else if (_countingSince != Unknown)
            {
                Begin(now);
            }
            else if (now > _driver.Clock.Origin)
            {
                StartCounting(now);
                Schedule();
            }
            else
            {
                DueAt = _driver.Clock.Origin;
            }
        }

        /// <summary>Prints a whole line now.</summary>
        public void Print(long now)
        {
            if (_field == NoLine)
            {
                Begin(now);
            }

            while (_field != NoLine)
            {
                Continue(now);
            }
        }

        private void Begin(long now)
        {
            _lineTicks = _ticks;
            _lineMeanMicros = _ticks == 0 ? 0 : _totalMicros / _ticks;
            _lineWorstMicros = _worstMicros;
            _line.Length = StartLength;
            _field = 0;
            _hasPrinted = true;
            DueAt = now;
            StartCounting(now);
        }

        // Adds the next field that is to be shown, or prints the line after the last.
        private void Continue(long now)
        {
            int fields = _nameStarts.Length - 1;
            while (_field >= MeasureCount && _field < fields && FaultCountOf(_field) == 0)
            {
                _field++;
            }

            if (_field < fields)
            {
                Append(_field, ValueOf(_field));
                _field++;
                DueAt = now;
                return;
            }

            _output.WriteMessage(_line.Chars, _line.Length);
            _field = NoLine;
            Schedule();
        }

        private void CountOverrun()
        {
            // The next tick is not blamed for this one.
            _lateAfter = Unknown;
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
        }

        private void Schedule()
        {
            bool comesEarly = !_hasPrinted && _intervalMicros > FirstLineMicros;
            long interval = comesEarly ? FirstLineMicros : _intervalMicros;
            DueAt = interval == 0 ? long.MaxValue : _countingSince + interval - JitterMicros;
        }

        private long ValueOf(int field) => field switch
        {
            0 => _lineTicks,
            1 => _lineMeanMicros,
            2 => _lineWorstMicros,
            3 => Overruns,
            4 => _faults.LostSamples,
            5 => _driver.Clock.PeriodMicros,
            6 => (long)(_supervisor.Gravity * 1e3f),
            7 => (long)(_driver.Checker.AccelNoise * Body.GPerCount * 1e6f),
            8 => (long)(_driver.Checker.GyroNoise * Body.DpsPerCount * 1e3f),
            _ => FaultCountOf(field),
        };

        private int FaultCountOf(int field) => _faults.Counts[(int)Fault.None + 1 + field - MeasureCount];

        private void Append(int field, long value)
        {
            int start = _nameStarts[field];
            int length = _nameStarts[field + 1] - start;
            int longestEnd = _line.Length + length + 1 + LongestValue;
            if (longestEnd > _line.Chars.Length)
            {
                Widen(longestEnd);
            }

            Array.Copy(_names, start, _line.Chars, _line.Length, length);
            _line.Length += length;
            _line.Append('=');
            _line.AppendFixed(value < int.MaxValue ? value : int.MaxValue, 0);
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
