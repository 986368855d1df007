using Attitude.Hardware;
using Attitude.Health;
using Attitude.Settings;

namespace Attitude.Sensor
{
    /// <summary>
    /// Hands out the sensor's samples, and keeps them coming through faults. A tick calls <see cref="Read"/> until the reader has no more,
    /// and then <see cref="Maintain"/> if that is due.
    /// </summary>
    internal sealed class Mpu6050Driver
    {
        public readonly SensorSetup Setup;

        /// <summary>Holds the latest sample, and the sensor's noise.</summary>
        public readonly FrameChecker Checker = new();

        /// <summary>Gives the latest sample's time and number.</summary>
        public readonly SampleClock Clock = new();

        /// <summary>Null while the sensor is not streaming.</summary>
        public FrameReader Reader;

        /// <summary>The board's clock from which a tick should end with <see cref="Maintain"/>, in µs.</summary>
        public long MaintainAt;

        // The FIFO rides out 30 failed ticks. Corrupt data is worse, and three times in a row is enough for a reset.
        private const int Patience = 30, GarbageWeight = 10;

        // A FIFO that has never given a frame is given up after this many set-ups.
        private const int FifoTries = 2;

        // How long the upkeep is put off when it cannot be done.
        private const long PutOffMicros = 20_000;

        private readonly IBoard _board;
        private readonly FaultLog _faults;
        private Upkeep _upkeep;
        private long _investigatedAt;
        private int _trouble, _fifoFailures;
        private bool _started, _sensorMeasures;

        public Mpu6050Driver(IBoard board, FirmwareSettings settings, FaultLog faults)
        {
            _board = board;
            _faults = faults;
            Setup = new SensorSetup(board, settings, faults);
        }

        /// <summary>The die's temperature in the latest frame, in °C.</summary>
        public float Temperature => (Checker.Temperature / Setup.Chip.CountsPerDegree) + Setup.Chip.DegreesAtZero;

        /// <summary>
        /// The next sample, or null if there is none to be used. While the sensor is not streaming, this takes a step towards that.
        /// <paramref name="now"/> is the board's clock at the start of the tick.
        /// </summary>
        public Sample Read(long now)
        {
            byte[] frame = Reader?.Read(now);
            if (frame == null)
            {
                ReadNothing(now);
                return null;
            }

            Verdict verdict = Checker.Check(frame);
            if (verdict != Verdict.Good)
            {
                bool usable = Investigate(verdict, now);
                if (!usable)
                {
                    return null;
                }
            }

            SampleClock clock = Clock;
            clock.Micros += clock.PeriodMicros;
            clock.Sequence++;
            _trouble = 0;
            return Checker.Sample;
        }

        /// <summary>Makes one transfer of the <see cref="Upkeep"/>, unless the sensor is in trouble or this tick has checked it already.</summary>
        public void Maintain(long now)
        {
            if (Reader == null || _trouble > 0 || now == _investigatedAt)
            {
                MaintainAt = now + PutOffMicros;
                return;
            }

            Fault fault = _upkeep.MakeOne(now);
            MaintainAt = _upkeep.NextAt();
            if (fault != Fault.None)
            {
                Handle(fault);
            }
        }

        /// <summary>Says that this tick holds the loop up on purpose, so that the backlog which the next one finds is no stall.</summary>
        public void ExcusePause() => Reader?.ExcusePause();

        /// <summary>Resets the sensor and sets it up again, with the ranges and the filter that the settings now hold.</summary>
        public void Restart()
        {
            Reader = null;
            _trouble = 0;
            Setup.Restart();
        }

        private void ReadNothing(long now)
        {
            if (Reader == null)
            {
                BringUp(now);
            }
            else if (Reader.Fault != Fault.None)
            {
                Handle(Reader.Fault);
            }
        }

        // Asks the sensor what is behind a frame that looks wrong, before it is used. Returns whether it may be.
        private bool Investigate(Verdict verdict, long now)
        {
            if (verdict == Verdict.Stale)
            {
                Clock.Skip(1);
                return false;
            }

            _investigatedAt = now;
            Fault fault = _upkeep.CheckFormat(now);
            if (fault == Fault.None)
            {
                fault = Reader.Confirm();
            }

            if (fault == Fault.None)
            {
                // With nothing wrong in the sensor, a step was a real knock.
                if (verdict == Verdict.Step)
                {
                    return true;
                }

                fault = verdict == Verdict.Frozen ? Fault.Frozen : Fault.Garbage;
            }

            Reader = null;
            Handle(fault);
            return false;
        }

        [OffTick]
        private void BringUp(long now)
        {
            if (!_started)
            {
                _started = true;
                Clock.Start(now + SensorSetup.StartUpMicros);
            }

            if (Setup.Done)
            {
                // No sample is to come before the first is due.
                if (now >= Clock.Origin - Clock.PeriodMicros)
                {
                    StartStream(now);
                }

                return;
            }

            Fault fault = Setup.Step(now);
            if (fault != Fault.None)
            {
                _faults.Record(fault);
                Restart();
            }
        }

        private void StartStream(long now)
        {
            SensorBus bus = Setup.Bus;
            FrameReader reader = StartReader(bus);
            byte[] frame = new byte[Register.FrameSize];
            bus.Read(Register.Data, frame);
            _sensorMeasures = Checker.Start(frame, Setup.Table.UsualRepeats);
            Clock.Interrupted = true;
            _upkeep = new Upkeep(reader, Setup.Table, _faults, now);
            MaintainAt = _upkeep.NextAt();
            Fault fault = bus.TakeFault();
            if (fault == Fault.None)
            {
                Reader = reader;
            }
            else
            {
                Handle(fault);
            }
        }

        private FrameReader StartReader(SensorBus bus)
        {
            if (Setup.UseFifo)
            {
                return new FifoReader(_board, bus, Setup.Chip, Clock, _faults);
            }

            return new RegisterReader(bus.Bus, Clock);
        }

        [OffTick]
        private void Handle(Fault fault)
        {
            // A sensor that measures, and yet has never given a good frame, may have a FIFO that stays empty or has frames of another shape.
            bool neverStreamed = Clock.Sequence < 0 && Setup.UseFifo && _sensorMeasures;
            if (neverStreamed && (fault == Fault.Frozen || fault == Fault.Garbage))
            {
                bool busWorks = Setup.Table.CheckFormat() == Fault.None;
                if (busWorks)
                {
                    BlameFifo();
                    return;
                }
            }

            _faults.Record(fault);
            _trouble += fault == Fault.Garbage ? GarbageWeight : 1;
            if (fault == Fault.Brownout || fault == Fault.Config || fault == Fault.Frozen || _trouble >= Patience)
            {
                Restart();
            }
            else if (fault == Fault.Garbage || fault == Fault.Overflow)
            {
                // The FIFO's frames may be shifted, so the next tick starts it again.
                Reader = null;
            }
        }

        private void BlameFifo()
        {
            _fifoFailures++;
            if (_fifoFailures == FifoTries)
            {
                Setup.UseFifo = false;
                _faults.Say("warning: this chip has no usable FIFO; reading its data registers, so a late tick loses a sample");
            }

            Restart();
        }
    }
}
