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

        // The usual chore is a short transfer and its code. A tick that has taken longer than this has no room for one.
        private const long ChoreMicros = 1_600, BusyMicros = PeriodMicros - TickCost.OutsideMicros - ChoreMicros;

        // A long tick puts a chore off for two ticks at most.
        private const long LongTickDelayMicros = 14_000;

        // How long a chore gives way to more urgent ones. A person waits for an errand, so that gives way less.
        private const long PatienceMicros = 100_000, ErrandPatienceMicros = 25_000;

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
        private readonly Output _output;
        private readonly Saver _saver;
        private readonly Leveler _leveler;
        private readonly Commands _commands;
        private readonly ScalarFilter _temperature = new(TemperatureQ, TemperatureR, 0f, 1e6f);
        private BodyTransform _body;
        private FrameReader _reader;
        private long _housekeepingAt, _lastChoreAt, _lastErrandAt, _quietAt;
        private int _exceptions, _accelGain = 1;
        private bool _trimChanged;

        /// <summary>Reads the stored settings and prints the banner.</summary>
        public AttitudeLoop(IBoard board)
            : this(board, new string[0])
        {
        }

        /// <summary>The same, with lower-case <c>key=value</c> lines that override the stored settings.</summary>
        public AttitudeLoop(IBoard board, string[] overrides)
        {
            _board = board;
            _output = new Output(board);
            _settings = StartUp.Run(board, overrides, _output);
            _faults = new FaultLog(board, _output.Say);
            _driver = new Mpu6050Driver(board, _settings, _faults);
            _supervisor = new Supervisor(_driver.Clock, _faults);
            _stream = new AngleStream(_settings, _output, _driver.Clock, _faults);
            _status = new StatusLine(_faults, _driver, _supervisor, _output);
            _saver = new Saver(board.Storage, _settings, _output);
            _leveler = new Leveler(board, _settings, _driver.Clock, _output, _saver);
            if (_output.Uart != null)
            {
                _commands = new Commands(board, _settings, _driver, _supervisor, _leveler, _saver, _status, _output);
            }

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

        /// <summary>The steps that saves have taken so far, at most one in a tick. The virtual board charges for them.</summary>
        public int SaveSteps => _saver.Steps;

        /// <summary>How often a fault has happened.</summary>
        public int CountOf(Fault fault) => _faults.Counts[(int)fault];

        /// <summary>Handles the samples that are waiting, and then a chore. It never sleeps and never throws.</summary>
        public void Tick()
        {
            try
            {
                long start = _board.Microseconds();
                HandleSamples(start);
                DoChores(start);
                _status.CountTick(start, _board.Microseconds());
            }
            catch (Exception e)
            {
                Recover(e);
            }
        }

        private void HandleSamples(long now)
        {
            do
            {
                Sample raw = _driver.Read(now);
                if (raw != null)
                {
                    BodyTransform body = _body;
                    body.Apply(raw.Ax, raw.Ay, raw.Az, raw.Gx, raw.Gy, raw.Gz);
                    EstimateFlags flags = _supervisor.Update(body, raw.Flags);
                    _stream.Offer(body, _supervisor.Estimator, flags, _reader.Behind);
                }
                else if (_driver.Reader != _reader)
                {
                    FollowSensor();
                }
            }
            while (_reader != null && _reader.More);
        }

        // The work that need not be done in every tick, the most urgent first.
        private void DoChores(long now)
        {
            if (now >= _driver.MaintainAt && TakeTurn(now, _driver.MaintainAt, PatienceMicros))
            {
                _driver.Maintain(now);
            }

            if (now >= _housekeepingAt && TakeTurn(now, _housekeepingAt, PatienceMicros))
            {
                KeepHouse(now);
            }

            if (now >= _status.DueAt && TakeTurn(now, _status.DueAt, PatienceMicros))
            {
                _status.Step(now);
            }

            if (_commands != null || _saver.Current != null || _trimChanged)
            {
                DoErrands(now);
            }
        }

        private void DoErrands(long now)
        {
            bool hasErrand = _trimChanged || _saver.Current != null || _commands.HasWork();
            if (hasErrand && TakeTurn(now, _lastErrandAt, ErrandPatienceMicros))
            {
                RunErrand(now);
            }

            _output.Uart?.Send();
        }

        // A tick has room for one chore, and a long tick for none. Either only puts a chore off for a while.
        private bool TakeTurn(long now, long dueAt, long patience)
        {
            bool tickIsLong = _board.Microseconds() - now > BusyMicros;
            bool turnIsTaken = _lastChoreAt == now;
            long delay = tickIsLong ? LongTickDelayMicros : 0;
            delay += turnIsTaken ? patience : 0;
            if (now < dueAt + delay)
            {
                return false;
            }

            _lastChoreAt = now;
            return true;
        }

        private void KeepHouse(long now)
        {
            // The turns keep their rhythm, but those that a stall has taken are not made up for.
            bool wasStalled = now - _housekeepingAt >= 2 * HousekeepingMicros;
            long thisTurn = wasStalled ? now : _housekeepingAt;
            _housekeepingAt = thisTurn + HousekeepingMicros;

            if (_leveler.Step(_body))
            {
                // Finding the trim is work enough for this tick.
                _trimChanged = true;
                EndErrand(now);
            }

            if (_reader != null)
            {
                float temperature = _temperature.Update(_driver.Temperature);
                _stream.Formatter.Temperature = temperature;
                _supervisor.Estimator.SetTemperature(temperature);
                _stream.RepeatSetup();
                _supervisor.Review();
            }
        }

        // One step of what a person has asked for. Commands wait while a save is under way, so that it sees no change.
        [OffTick]
        private void RunErrand(long now)
        {
            if (_trimChanged)
            {
                _trimChanged = false;
                FollowShape();
            }
            else if (_saver.Current != null)
            {
                _saver.Step();
            }
            else if (_commands.ChangedKey != null)
            {
                FollowChange(_commands.ChangedKey);
            }
            else
            {
                _commands.Step();
            }

            EndErrand(now);
        }

        private void EndErrand(long now)
        {
            _lastErrandAt = now;

            // A backlog that comes of a pause which the firmware chose is no fault.
            if (_board.Microseconds() - now > PeriodMicros)
            {
                _driver.ExcusePause();
            }
        }

        // Only what the key bears on is made anew, which spares both the tick and the heap.
        private void FollowChange(string key)
        {
            _commands.ChangedKey = null;
            if (FirmwareSettings.ShapesSamples(key))
            {
                FollowShape();
            }
            else if (key is "accel_range" or "gyro_range" or "low_pass")
            {
                ReplaceTransform();
                _driver.Restart();
            }
            else if (key is "estimator" or "format" or "fields" or "output_rate" or "port" or "uart_baud")
            {
                Configure(replaceEstimator: key == "estimator");
            }
            else
            {
                _status.SetInterval(_settings.StatusSeconds);
                _supervisor.Configure(_settings, replaceEstimator: key is "q_angle" or "q_gyro" or "r_angle");
            }
        }

        // Puts all settings into effect. The estimator keeps what it has learned unless it is replaced.
        private void Configure(bool replaceEstimator)
        {
            ReplaceTransform();
            _status.SetInterval(_settings.StatusSeconds);
            _supervisor.Configure(_settings, replaceEstimator);
            _stream.Configure(_supervisor.Estimator);
            _stream.Formatter.Temperature = _temperature.Estimate;
        }

        // Puts a new trim, mounting or calibration into effect. The new estimator starts from a yaw of 0.
        private void FollowShape()
        {
            ReplaceTransform();
            _supervisor.Configure(_settings, replaceEstimator: true);
            _stream.RenewSetup();
        }

        private void ReplaceTransform()
        {
            _body = new BodyTransform(_settings, _accelGain);
            _status.Body = _body;
        }

        // The stream has stopped, or has started, perhaps from another chip.
        [OffTick]
        private void FollowSensor()
        {
            _reader = _driver.Reader;
            if (_reader == null)
            {
                return;
            }

            if (_accelGain != _driver.Setup.Chip.AccelGain)
            {
                _accelGain = _driver.Setup.Chip.AccelGain;
                ReplaceTransform();
            }

            _stream.Formatter.Temperature = _temperature.Update(_driver.Temperature);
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
