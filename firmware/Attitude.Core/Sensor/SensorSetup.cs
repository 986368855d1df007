using Attitude.Hardware;
using Attitude.Health;
using Attitude.Settings;

namespace Attitude.Sensor
{
    /// <summary>Brings the sensor up, one step a tick and without sleeping: probe and reset, wake, configure, verify, and the self-test if it is wanted.</summary>
    internal sealed class SensorSetup
    {
        /// <summary>From the first tick to the first sample of a healthy MPU6050, in µs: the set-up's waits, in whole ticks.</summary>
        public const long StartUpMicros = 195_000;

        /// <summary>The chip that was last found, or null.</summary>
        public Chip Chip;

        /// <summary>What was last written to it.</summary>
        public RegisterTable Table;

        /// <summary>Whether the sensor is set up.</summary>
        public bool Done;

        public bool UseFifo = true, SelfTestWanted;

        // A chip that has just woken ignores writes: Linux waits 5 to 10 ms, and ArduPilot 5.
        private const long ProbeMicros = 50_000, ResetMicros = 100_000, WakeMicros = 25_000;
        private const int DeviceReset = 0x80;

        private readonly IBoard _board;
        private readonly FirmwareSettings _settings;
        private readonly FaultLog _faults;
        private readonly SensorFinder _finder;
        private SelfTest _selfTest;
        private State _state;
        private long _resumeAt = long.MinValue;
        private string _announced;

        public SensorSetup(IBoard board, FirmwareSettings settings, FaultLog faults)
        {
            _board = board;
            _settings = settings;
            _faults = faults;
            _finder = new SensorFinder(board, faults, settings);
            SelfTestWanted = settings.SelfTest;
        }

        private enum State
        {
            Probe,
            Wake,
            Configure,
            Verify,
            SelfTest,
        }

        public SensorBus Bus => _finder.Bus;

        public void Restart()
        {
            Done = false;
            _state = State.Probe;
        }

        /// <summary>Takes the next step if its time has come. After a fault it must be restarted.</summary>
        public Fault Step(long now)
        {
            if (now < _resumeAt)
            {
                return Fault.None;
            }

            return _state switch
            {
                State.Probe => Probe(now),
                State.Wake => Wake(),
                State.Configure => Configure(),
                State.Verify => Verify(),
                _ => StepSelfTest(),
            };
        }

        private Fault Probe(long now)
        {
            Chip chip = _finder.Probe();
            if (chip == null)
            {
                // A sensor that was missed is announced again when it is back.
                if (_faults.Counts[(int)Fault.NoChip] > 0)
                {
                    _announced = null;
                }

                _resumeAt = now + ProbeMicros;
                return Fault.None;
            }

            // The reset also clears whatever an earlier program left behind.
            Chip = chip;
            Bus.Write(Register.Power1, DeviceReset);
            return Next(State.Wake, ResetMicros);
        }

        private Fault Wake()
        {
            Bus.Write(Register.Power1, RegisterTable.GyroClock);
            return Next(State.Configure, WakeMicros);
        }

        private Fault Configure()
        {
            Table = new RegisterTable(Bus, Chip, _settings, UseFifo);
            Table.Write();
            return Next(State.Verify, Chip.SettleMicros);
        }

        private Fault Verify()
        {
            // The revision comes first, so that a bus that garbles it fails the checks.
            Chip.ReadRevision(Bus);
            Fault fault = Table.CheckFormat();
            if (fault == Fault.None)
            {
                fault = Table.CheckPower();
            }

            if (fault != Fault.None)
            {
                return fault;
            }

            Announce();
            if (SelfTestWanted)
            {
                _selfTest = new SelfTest(Chip);
                _state = State.SelfTest;
            }
            else
            {
                Done = true;
            }

            return Fault.None;
        }

        private Fault StepSelfTest()
        {
            Fault fault = _selfTest.Step(Bus);
            if (fault != Fault.None || _selfTest.Result != null)
            {
                _faults.Say(fault == Fault.None ? _selfTest.Result : "self-test interrupted by a bus fault");
                SelfTestWanted = false;
                _selfTest = null;
                _state = State.Configure;
            }

            return fault;
        }

        private Fault Next(State state, long waitMicros)
        {
            _state = state;
            _resumeAt = _board.Microseconds() + waitMicros;
            return Bus.TakeFault();
        }

        private void Announce()
        {
            string where = "ID " + NumberText.Hex(Chip.Id) + " at address " + _finder.Address + (Chip.AccelGain > 1 ? ", early silicon" : "");
            if (where != _announced)
            {
                _announced = where;
                _faults.Say(Chip.Name == null ? "warning: unknown chip, " + where + "; trying it as an MPU6500" : "sensor: " + Chip.Name + ", " + where);
            }
        }
    }
}
