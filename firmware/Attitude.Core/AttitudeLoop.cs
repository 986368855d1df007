using System;
using Attitude.Control;
using Attitude.Estimation;
using Attitude.Filters;
using Attitude.Hardware;
using Attitude.Health;
using Attitude.Sensor;
using Attitude.Settings;
using Attitude.Telemetry;

namespace Attitude
{
    /// <summary>The whole firmware: create one, and call <see cref="Tick"/> every 10 ms from one thread.</summary>
    public sealed class AttitudeLoop
    {
        /// <summary>The time between ticks, in ms.</summary>
        public const int PeriodMs = 10;

        /// <summary>The firmware's version, as its banner prints it.</summary>
        public const string Version = "1.2.0";

        /// <summary>How long after the first tick a healthy sensor's first sample is due, in µs. That moment is <c>t_s</c> 0.</summary>
        public const long StartUpMicros = SensorSetup.StartUpMicros;

        private const long PeriodMicros = PeriodMs * 1000;
        private const long OldestTrustedMicros = 50_000;

        // The button, the temperature, the sample period and lasting faults get ten turns a second.
        private const long HousekeepingMicros = 100_000;

        // A tick that has taken this long has no room left for a further transfer.
        private const long BusyMicros = 7_700, LongestDelayMicros = 14_000;

        // Stepped ten times a second, these follow the die's warm-up with a lag of 1 s and cut 0.1 °C of noise to a quarter.
        private const float TemperatureQ = 1e-4f, TemperatureR = 1e-2f;

        // The board restarts if this many exceptions come with no quiet stretch between any two.
        private const int ExceptionsBeforeReboot = 5;
        private const long QuietMicros = 5_000_000;

        private readonly IBoard _board;
        private readonly FirmwareSettings _settings;
        private readonly FaultLog _faults;
        private readonly Mpu6050Driver _driver;
        private readonly Supervisor _supervisor;
        private readonly AngleStream _stream;
        private readonly StatusLine _status;
        private readonly Leveler _leveler;
        private readonly Commands _commands;
        private readonly ScalarFilter _temperature = new(TemperatureQ, TemperatureR, 0f, 1e6f);
        private BodyTransform _body;
        private FrameReader _reader;
        private long _lastStart, _jobAt, _housekeepingAt, _quietAt;
        private int _exceptions, _accelGain = 1;

        /// <summary>Reads the stored settings and prints the banner.</summary>
        public AttitudeLoop(IBoard board)
            : this(board, new string[0])
        {
        }

        /// <summary>The same, with lower-case <c>key=value</c> lines that override the stored settings.</summary>
        public AttitudeLoop(IBoard board, string[] overrides)
        {
            _board = board;
            var output = new Output(board);
            _settings = StartUp.Run(board, overrides, output);
            _faults = new FaultLog(board, output.Say);
            _driver = new Mpu6050Driver(board, _settings, _faults);
            _supervisor = new Supervisor(_driver.Clock, _faults);
            _stream = new AngleStream(_settings, output, _driver.Clock, _faults);
            _status = new StatusLine(_faults, _driver, _supervisor, output);
            _leveler = new Leveler(board, _settings, _driver.Clock, output, Configure);
            _commands = output.Uart == null ? null : new Commands(board, _settings, _driver, _supervisor, _leveler, _status, output, Configure);
            Configure(replaceEstimator: true);
        }

        /// <summary>The estimator, with the latest angles. A changed setting or a recovery replaces it, so do not keep it.</summary>
        public Estimator Estimator => _supervisor.Estimator;

        /// <summary>The flags of the latest sample.</summary>
        public EstimateFlags Flags => _supervisor.Flags;

        /// <summary>Whether the angles are fit to act on: unflagged, and from a sample at most 50 ms old.</summary>
        public bool IsTrusted => _supervisor.Flags == EstimateFlags.None && _board.Microseconds() - _driver.Clock.Micros <= OldestTrustedMicros;

        /// <summary>The latest sample, in the body frame.</summary>
        public BodyTransform Sample => _body;

        /// <summary>The number of the latest sample, from 0; -1 before the first. Lost samples have numbers too.</summary>
        public long Sequence => _driver.Clock.Sequence;

        /// <summary>When the latest sample was taken, in µs from <c>t_s</c> 0.</summary>
        public long SampleMicros => _driver.Clock.Micros - _driver.Clock.Origin;

        /// <summary>What the present settings are estimated to cost on an ESP32.</summary>
        public TickCost Cost => _stream.Cost;

        /// <summary>The sensor's WHO_AM_I while it streams, or -1.</summary>
        public int ChipId => _driver.Reader == null ? -1 : _driver.Setup.Chip.Id;

        /// <summary>The sensor's sample period as measured, in µs.</summary>
        public int SamplePeriodMicros => (int)_driver.Clock.PeriodMicros;

        /// <summary>Ticks since the first sample that did not end within their 10 ms, because they were long or began late.</summary>
        public long Overruns => _status.Overruns;

        /// <summary>Samples that never reached the estimator.</summary>
        public long LostSamples => _faults.LostSamples;

        /// <summary>How often a fault has happened.</summary>
        public int CountOf(Fault fault) => _faults.Counts[(int)fault];

        /// <summary>Handles the samples that are waiting, and one slow job. It never sleeps and never throws.</summary>
        public void Tick()
        {
            try
            {
                long start = _board.Microseconds();
                Mpu6050Driver driver = _driver;
                FrameReader reader = _reader;
                do
                {
                    Sample raw = driver.Read(start);
                    if (raw != null)
                    {
                        BodyTransform body = _body;
                        body.Apply(raw.Ax, raw.Ay, raw.Az, raw.Gx, raw.Gy, raw.Gz);
                        EstimateFlags flags = _supervisor.Update(body, raw.Flags);
                        _stream.Offer(body, _supervisor.Estimator, flags, reader.Behind);
                    }
                    else if (driver.Reader != reader)
                    {
                        reader = FollowSensor();
                    }
                }
                while (reader != null && reader.More);

                _commands?.Poll();
                if (start >= _jobAt || start >= driver.MaintainAt)
                {
                    DoChore(start);
                }

                StatusLine status = _status;
                long end = _board.Microseconds(), micros = end - start;
                status.Ticks++;
                status.TotalMicros += micros;
                if (micros > status.WorstMicros)
                {
                    status.WorstMicros = micros;
                }

                // This tick's 10 ms began when the last one's ended. After an overrun they are counted afresh.
                if (end - _lastStart > 2 * PeriodMicros)
                {
                    status.Overruns += _driver.Clock.Sequence < 0 ? 0 : 1;
                    start = end;
                }

                _lastStart = start;
            }
            catch (Exception e)
            {
                Recover(e);
            }
        }

        // Work that need not be done in every tick takes turns. A tick gets one piece of it, and a long tick none, unless it is overdue.
        private void DoChore(long now)
        {
            long due = _board.Microseconds() - now > BusyMicros ? now - LongestDelayMicros : now;
            if (due >= _driver.MaintainAt)
            {
                _driver.Maintain(now);
                due -= HousekeepingMicros;
            }

            if (due >= _jobAt)
            {
                // On a board with no tick to spare, housekeeping is always due, so the status line goes on in the same tick.
                bool printing = now < _housekeepingAt ? _status.Continue() : KeepHouse(now) && (now - _jobAt < HousekeepingMicros + LongestDelayMicros || _status.Continue());
                _jobAt = printing ? now : _housekeepingAt;
            }
        }

        // Returns whether a status line is under way.
        private bool KeepHouse(long now)
        {
            _housekeepingAt = (now - _housekeepingAt < 2 * HousekeepingMicros ? _housekeepingAt : now) + HousekeepingMicros;
            _leveler.Step(_body);
            if (_reader != null)
            {
                float temperature = _temperature.Update(_driver.Temperature);
                _stream.Formatter.Temperature = temperature;
                _supervisor.Estimator.SetTemperature(temperature);
                _stream.RepeatSetup();
                _supervisor.Review();
            }

            return _status.BeginIfDue(now);
        }

        // Puts the settings into effect.
        private void Configure(bool replaceEstimator)
        {
            _status.Body = _body = new BodyTransform(_settings, _accelGain);
            _status.Seconds = _settings.StatusSeconds;
            _supervisor.Configure(_settings, replaceEstimator);
            _stream.Configure(_supervisor.Estimator);
            _stream.Formatter.Temperature = _temperature.Estimate;
        }

        // The stream has stopped, or has started, perhaps from another chip.
        [OffTick]
        private FrameReader FollowSensor()
        {
            if ((_reader = _driver.Reader) != null)
            {
                if (_accelGain != _driver.Setup.Chip.AccelGain)
                {
                    _status.Body = _body = new BodyTransform(_settings, _accelGain = _driver.Setup.Chip.AccelGain);
                }

                _stream.Formatter.Temperature = _temperature.Update(_driver.Temperature);
            }

            return _reader;
        }

        [OffTick]
        private void Recover(Exception e)
        {
            try
            {
                long now = _board.Microseconds();
                _exceptions = now < _quietAt ? _exceptions + 1 : 1;
                _quietAt = now + QuietMicros;
                _driver.Restart();
                _supervisor.Configure(_settings, replaceEstimator: true);
                _faults.Record(Fault.Exception, e.Message);
                if (_exceptions < ExceptionsBeforeReboot)
                {
                    return;
                }
            }
            catch (Exception)
            {
                // Not even the recovery works.
            }

            _board.Reboot();
        }
    }
}
