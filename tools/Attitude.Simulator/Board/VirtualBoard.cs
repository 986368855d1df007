using Attitude.Hardware;
using Attitude.Telemetry;

namespace Attitude.Simulator
{
    /// <summary>Takes a line that the firmware printed.</summary>
    public delegate void LineHandler(string line);

    /// <summary>Puts something between the firmware and the bus, to disturb single transfers.</summary>
    public delegate IBus BusWrapper(IBus bus);

    /// <summary>
    /// Runs the firmware against a simulated sensor on a virtual clock, which runs as an ESP32's is estimated to: see <see cref="TickCost"/>.
    /// Time 0 is when the first sample is due, as for the firmware's <c>t_s</c>; power comes on shortly before.
    /// </summary>
    public sealed class VirtualBoard : IBoard, IRuntime
    {
        /// <summary>The virtual time, in µs.</summary>
        public long Now = -AttitudeLoop.StartUpMicros;

        /// <summary>What the board's own clock reads at time 0, in µs.</summary>
        public long ClockAtZero = 1_000_000;

        /// <summary>Gets each line of the USB console; may be null.</summary>
        public LineHandler OnLine;

        /// <summary>May be null.</summary>
        public BusWrapper WrapBus;

        /// <summary>Lower-case <c>key=value</c> lines that override the stored settings at each start.</summary>
        public string[] Overrides = new string[0];

        /// <summary>The faults to inject.</summary>
        public InjectedFault[] Faults = new InjectedFault[0];

        /// <summary>Whether the BOOT button is held.</summary>
        public bool ButtonDown;

        /// <summary>What the processor's share of the time is multiplied by: 2 for a PSRAM image, and 0 for none at all.</summary>
        public double Slowdown = 1;

        /// <summary>Whether the processor is made faster for settings that would not fit the tick, and the second UART never waits.</summary>
        public bool AlwaysKeepsUp;

        /// <summary>The I2C transfers so far, and their bytes on the wire.</summary>
        public long Transfers, WireBytes;

        private const long TickMicros = AttitudeLoop.PeriodMs * 1000;
        private const long RebootMicros = 500_000;
        private const double ComfortableMicros = 7_000;

        private readonly SimulatedBus _bus;
        private WorkMeter _meter;
        private long _due;
        private bool _mustStart = true, _tickIsNew;

        /// <summary>A board with a typical sensor.</summary>
        public VirtualBoard(Motion motion)
            : this(motion, new SensorTraits())
        {
        }

        /// <summary>A board with the sensor that <paramref name="traits"/> describe.</summary>
        public VirtualBoard(Motion motion, SensorTraits traits)
        {
            Traits = traits;
            Sensor = new SimulatedMpu6050(traits, motion, Now);
            _bus = new SimulatedBus(this);
            _due = Now;
            Uart = new SimulatedUart(this);
        }

        /// <summary>The sensor's errors. Offsets and scales may be changed while it runs.</summary>
        public SensorTraits Traits { get; }

        /// <summary>The sensor.</summary>
        public SimulatedMpu6050 Sensor { get; }

        /// <summary>The flash, which lasts through a reboot.</summary>
        public MemoryStorage Flash { get; } = new();

        /// <summary>The second UART.</summary>
        public SimulatedUart Uart { get; }

        /// <summary>The running firmware; null before the first tick.</summary>
        public AttitudeLoop Loop { get; private set; }

        /// <summary>How often the firmware has restarted the board.</summary>
        public int Reboots { get; private set; }

        /// <inheritdoc/>
        public IStorage Storage => Flash;

        /// <inheritdoc/>
        public string Identity { get; set; }

        /// <inheritdoc/>
        public string Parcel { get; set; }

        /// <summary>When the next tick begins, in µs.</summary>
        public long NextTickMicros() => AfterStalls(_due > Now ? _due : Now);

        /// <summary>Moves the clock to the start of the next tick. As the real timer does, it drops the periods that it missed and keeps its phase.</summary>
        public void AwaitTimer()
        {
            Now = NextTickMicros();
            long periods = ((Now - _due) / TickMicros) + 1;
            _due += periods * TickMicros;
        }

        /// <summary>Runs the next tick if it begins before a time, in seconds. Returns whether it did.</summary>
        public bool Step(double until)
        {
            if (NextTickMicros() >= until * 1e6)
            {
                return false;
            }

            AwaitTimer();
            if (_mustStart)
            {
                StartFirmware();
            }

            _tickIsNew = true;
            Loop.Tick();
            Work(TickCost.OutsideMicros);
            return true;
        }

        /// <summary>Runs every tick that begins before a time, in seconds.</summary>
        public void RunUntil(double seconds)
        {
            while (Step(seconds))
            {
            }
        }

        /// <inheritdoc/>
        public long Microseconds()
        {
            // A tick's first act is to read the clock, before any of its work.
            if (_tickIsNew)
            {
                _tickIsNew = false;
                _meter.BeginTick();
            }
            else if (_meter != null)
            {
                Work(_meter.TakeFixedPart());
            }

            return ClockAtZero + Now;
        }

        /// <summary>Lets the processor work for a time, in µs, after all that the firmware has done since it was last seen.</summary>
        public void Work(double micros)
        {
            int silent = _meter == null ? 0 : _meter.TakeSilentWork();
            Now += (long)(((micros + silent) * Slowdown * Hurry()) + 0.5);
        }

        /// <inheritdoc/>
        public bool IsButtonDown() => ButtonDown;

        /// <inheritdoc/>
        public void WriteLine(char[] text, int count)
        {
            string line = new(text, 0, count);
            ChargeForLine(line, onUart: false);
            OnLine?.Invoke(line);
        }

        /// <inheritdoc/>
        public IBus OpenBus(int sdaPin, int sclPin, int address)
        {
            _bus.Address = address;
            return WrapBus == null ? _bus : WrapBus(_bus);
        }

        /// <inheritdoc/>
        public IUart OpenUart(int txPin, int rxPin, int baud)
        {
            Uart.Open(baud);
            return Uart;
        }

        /// <inheritdoc/>
        public void Reboot()
        {
            Reboots++;
            _mustStart = true;
            _due = Now + RebootMicros;
        }

        internal void ChargeForLine(string line, bool onUart) => Work(_meter == null ? 0 : _meter.TakeLine(line, onUart));

        internal void NoteTyped(byte typed) => _meter?.NoteTyped(typed);

        /// <summary>Stops the loop until the first edge of the runtime's 10 ms clock after a time.</summary>
        internal void WaitForWire(long micros)
        {
            if (_meter != null && Slowdown > 0 && !AlwaysKeepsUp)
            {
                long periods = ((micros - _due) / TickMicros) + 1;
                Now = micros <= _due ? _due : _due + (periods * TickMicros);
            }
        }

        // What comes before the first tick holds no loop up, so it takes no time here.
        private void StartFirmware()
        {
            _mustStart = false;
            _meter = null;
            Loop = null;
            Loop = new AttitudeLoop(this, Overrides);
            _meter = new WorkMeter(Loop);
        }

        private double Hurry()
        {
            bool mustHurry = AlwaysKeepsUp && Loop != null && !Loop.Cost.Fits;
            return mustHurry ? ComfortableMicros / Loop.Cost.MeanMicros(linesPerSecond: 100) : 1;
        }

        private long AfterStalls(long micros)
        {
            foreach (InjectedFault fault in Faults)
            {
                if (fault.Kind == FaultKind.Stall && fault.IsActive(micros))
                {
                    return AfterStalls(fault.EndMicros);
                }
            }

            return micros;
        }
    }
}
