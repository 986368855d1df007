using Attitude.Hardware;
using Attitude.Health;
using Attitude.Settings;
using Attitude.Telemetry;

namespace Attitude.Sensor
{
    /// <summary>
    /// Brings the sensor up and keeps it streaming. It is a state machine that takes one step a tick and never sleeps:
    /// probe and reset, configure, verify, start the FIFO, stream.
    /// </summary>
    internal sealed class Mpu6050Driver
    {
        /// <summary>From the first tick to the first sample of a healthy sensor, in µs: the two waits below, in whole ticks.</summary>
        public const long StartUpMicros = 195_000;

        /// <summary>The chip that was last found, or null.</summary>
        public Chip Chip;

        /// <summary>Whether the last step left the sensor streaming.</summary>
        public bool Streaming;

        private const long ResetMicros = 100_000, WakeMicros = 70_000, ProbeMicros = 50_000;
        private const int DeviceReset = 0x80;

        // The FIFO rides out 30 failed ticks. Corrupt data is worse, and three times in a row is enough for a reset.
        private const int Patience = 30, GarbageWeight = 10;

        private readonly IBoard _board;
        private readonly FirmwareSettings _settings;
        private readonly SampleClock _clock;
        private readonly FifoReader _fifo;
        private readonly FaultLog _faults;
        private readonly Output _output;
        private readonly SensorFinder _finder;
        private RegisterTable _table;
        private SelfTest _selfTest;
        private State _state;
        private long _resumeAt = long.MinValue;
        private int _trouble;
        private bool _selfTestWanted;
        private string _announced;

        public Mpu6050Driver(IBoard board, FirmwareSettings settings, SampleClock clock, SamplePipeline pipeline, FaultLog faults, Output output)
        {
            _board = board;
            _settings = settings;
            _clock = clock;
            _fifo = new FifoReader(board, clock, pipeline, faults);
            _faults = faults;
            _output = output;
            _finder = new SensorFinder(board, faults, settings);
            _selfTestWanted = settings.SelfTest;
        }

        private enum State
        {
            Probe,
            Configure,
            Verify,
            SelfTest,
            StartFifo,
        }

        /// <summary>Takes this tick's step. <paramref name="now"/> is the board's clock at its start.</summary>
        public void Poll(long now)
        {
            if (Streaming)
            {
                Fault fault = _fifo.Drain(now);
                if (fault == Fault.None)
                {
                    _trouble = 0;
                }
                else
                {
                    Handle(fault);
                }
            }
            else if (now >= _resumeAt)
            {
                if (_resumeAt == long.MinValue)
                {
                    _clock.Start(StartUpMicros + (_resumeAt = now));
                }

                BringUp();
            }
        }

        /// <summary>Reads back the next register of the table.</summary>
        public void CheckRegister()
        {
            if (Streaming && _trouble == 0)
            {
                Fault fault = _table.CheckNext(_finder.Bus);
                if (fault == Fault.None)
                {
                    _faults.Recovered = true;
                }
                else
                {
                    Handle(fault);
                }
            }
        }

        /// <summary>Passes on the die's latest temperature.</summary>
        public void ReportTemperature()
        {
            if (Streaming)
            {
                _fifo.ReportTemperature();
            }
        }

        /// <summary>Resets the sensor and sets it up again, with the ranges and the filter that the settings now hold.</summary>
        public void Restart()
        {
            Streaming = false;
            _state = State.Probe;
            _trouble = 0;
        }

        /// <summary>Interrupts the stream for the self-test, which prints its result.</summary>
        public void RunSelfTest()
        {
            _selfTestWanted = true;
            Restart();
        }

        [OffTick]
        private void BringUp()
        {
            Fault fault = Step();
            if (fault != Fault.None)
            {
                _faults.Record(fault);
                if (_state != State.StartFifo || ++_trouble >= Patience)
                {
                    Restart();
                }
            }
        }

        private Fault Step()
        {
            switch (_state)
            {
                case State.Probe:
                    Chip chip = _finder.Probe();
                    if (chip == null)
                    {
                        _announced = _faults.Counts[(int)Fault.NoChip] > 0 ? null : _announced;
                        return Next(State.Probe, ProbeMicros, Fault.None);
                    }

                    // The reset also clears whatever an earlier program left behind.
                    Chip = chip;
                    _finder.Bus.Write(Register.Power1, DeviceReset);
                    return Next(State.Configure, ResetMicros, _finder.Bus.TakeFault());

                case State.Configure:
                    _table = new RegisterTable(Chip, _settings);
                    return Next(State.Verify, WakeMicros, _table.Write(_finder.Bus));

                case State.Verify:
                    Fault fault = _table.CheckAll(_finder.Bus);
                    if (fault != Fault.None)
                    {
                        return fault;
                    }

                    Announce();
                    _selfTest = _selfTestWanted ? new SelfTest(Chip) : null;
                    _state = _selfTestWanted ? State.SelfTest : State.StartFifo;
                    return Step();

                case State.SelfTest:
                    fault = _selfTest.Step(_finder.Bus);
                    if (fault != Fault.None || _selfTest.Result != null)
                    {
                        _output.Say(fault == Fault.None ? _selfTest.Result : "self-test interrupted by a bus fault");
                        _selfTestWanted = false;
                        _selfTest = null;
                        _state = State.Configure;
                    }

                    return fault;

                default:
                    fault = _fifo.Start(_finder.Bus, Chip, _table);
                    Streaming = fault == Fault.None;
                    ReportTemperature();
                    return fault;
            }
        }

        private Fault Next(State state, long waitMicros, Fault fault)
        {
            _state = state;
            _resumeAt = _board.Microseconds() + waitMicros;
            return fault;
        }

        [OffTick]
        private void Handle(Fault fault)
        {
            _faults.Record(fault);
            _trouble += fault == Fault.Garbage ? GarbageWeight : 1;
            if (fault == Fault.Brownout || fault == Fault.Config || fault == Fault.Frozen || _trouble >= Patience)
            {
                Restart();
            }
            else if (_fifo.Disturbed)
            {
                Streaming = false;
                _state = State.StartFifo;
                if (fault != Fault.Timeout)
                {
                    BringUp();
                }
            }
        }

        private void Announce()
        {
            string where = "ID " + NumberText.Hex(Chip.Id) + " at address " + _finder.Address;
            if (where != _announced)
            {
                _announced = where;
                _output.Say(Chip.Name == null ? "warning: unknown chip, " + where + "; trying it as an MPU6500" : "sensor: " + Chip.Name + ", " + where);
            }
        }
    }
}
