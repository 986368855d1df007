using System;
using Attitude.Control;
using Attitude.Estimation;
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
        public const string Version = "1.0.0";

        /// <summary>How long after the first tick a healthy sensor's first sample is due, in µs. That moment is <c>t_s</c> 0.</summary>
        public const long StartUpMicros = Mpu6050Driver.StartUpMicros;

        private const long PeriodMicros = PeriodMs * 1000;
        private const long OldestTrustedMicros = 50_000;
        private const int SlowJobs = 10;

        // The board restarts if this many exceptions come with no quiet stretch between any two.
        private const int ExceptionsBeforeReboot = 5;
        private const long QuietMicros = 5_000_000;

        private readonly IBoard _board;
        private readonly FirmwareSettings _settings;
        private readonly SampleClock _clock = new();
        private readonly FaultLog _faults;
        private readonly SamplePipeline _pipeline;
        private readonly Mpu6050Driver _driver;
        private readonly StatusLine _status;
        private readonly Leveler _leveler;
        private readonly Commands _commands;
        private long _lastStart, _quietAt;
        private int _exceptions;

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
            _faults = new FaultLog(board, output);
            _pipeline = new SamplePipeline(_clock, _faults, output);
            _pipeline.Configure(_settings, replaceEstimator: true);
            _driver = new Mpu6050Driver(board, _settings, _clock, _pipeline, _faults, output);
            _status = new StatusLine(_faults, _clock, output) { Seconds = _settings.StatusSeconds };
            _leveler = new Leveler(board, _settings, _pipeline, _clock, output);
            _commands = output.Uart == null ? null : new Commands(board, _settings, _driver, _pipeline, _leveler, _status, output);
        }

        /// <summary>The estimator, with the latest angles. A changed setting or a recovery replaces it, so do not keep it.</summary>
        public Estimator Estimator => _pipeline.Estimator;

        /// <summary>The flags of the latest sample.</summary>
        public EstimateFlags Flags => _pipeline.Flags;

        /// <summary>Whether the angles are fit to act on: unflagged, and from a sample at most 50 ms old.</summary>
        public bool IsTrusted => _pipeline.Flags == EstimateFlags.None && _board.Microseconds() - _clock.Micros <= OldestTrustedMicros;

        /// <summary>The latest sample, in the body frame.</summary>
        public BodyTransform Sample => _pipeline.Sample;

        /// <summary>The number of the latest sample, from 0; -1 before the first. Lost samples have numbers too.</summary>
        public long Sequence => _clock.Sequence;

        /// <summary>The sensor's WHO_AM_I while it streams, or -1.</summary>
        public int ChipId => _driver.Streaming ? _driver.Chip.Id : -1;

        /// <summary>The sensor's sample period as measured, in µs.</summary>
        public int SamplePeriodMicros => (int)_clock.PeriodMicros;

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
                _driver.Poll(start);
                _commands?.Poll();

                // Work that need not be done in every tick takes turns, so that no tick gets two pieces of it.
                StatusLine status = _status;
                switch ((int)(++status.Ticks % SlowJobs))
                {
                    case 1:
                    case 6:
                        _driver.CheckRegister();
                        break;
                    case 2:
                    case 7:
                        status.Step();
                        break;
                    case 3:
                        _leveler.Step();
                        break;
                    case 4:
                        _pipeline.MeasurePeriod();
                        break;
                    case 5:
                        _driver.ReportTemperature();
                        break;
                    case 8 when _driver.Streaming:
                        _pipeline.Remind();
                        break;
                }

                long end = _board.Microseconds(), micros = end - start;
                status.TotalMicros += micros;
                if (micros > status.WorstMicros)
                {
                    status.WorstMicros = micros;
                }

                // This tick's 10 ms began when the last one's ended. After an overrun they are counted afresh.
                if (end - _lastStart > 2 * PeriodMicros)
                {
                    status.Overruns += _clock.Sequence < 0 ? 0 : 1;
                    start = end;
                }

                _lastStart = start;
            }
            catch (Exception e)
            {
                Recover(e);
            }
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
                _pipeline.Configure(_settings, replaceEstimator: true);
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
