using Attitude.Hardware;

namespace Attitude.Simulator
{
    /// <summary>Takes a line that the firmware printed.</summary>
    public delegate void LineHandler(string line);

    /// <summary>Puts something between the firmware and the bus, to disturb single transfers.</summary>
    public delegate IBus BusWrapper(IBus bus);

    /// <summary>
    /// Runs the firmware against a simulated sensor on a virtual clock, which only transfers and waiting advance.
    /// Time 0 is when the first sample is due, as for the firmware's <c>t_s</c>; power comes on shortly before.
    /// </summary>
    public sealed class VirtualBoard : IBoard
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

        private const long TickMicros = AttitudeLoop.PeriodMs * 1000;
        private const long RebootMicros = 500_000;

        private readonly SimulatedBus _bus;
        private long _due;
        private bool _mustStart = true;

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
        }

        /// <summary>The sensor's errors. Offsets and scales may be changed while it runs.</summary>
        public SensorTraits Traits { get; }

        /// <summary>The sensor.</summary>
        public SimulatedMpu6050 Sensor { get; }

        /// <summary>The flash, which lasts through a reboot.</summary>
        public MemoryStorage Flash { get; } = new();

        /// <summary>The second UART.</summary>
        public SimulatedUart Uart { get; } = new();

        /// <summary>The running firmware; null before the first tick.</summary>
        public AttitudeLoop Loop { get; private set; }

        /// <summary>How often the firmware has restarted the board.</summary>
        public int Reboots { get; private set; }

        /// <inheritdoc/>
        public IStorage Storage => Flash;

        /// <summary>When the next tick begins, in µs.</summary>
        public long NextTickMicros() => AfterStalls(_due > Now ? _due : Now);

        /// <summary>Runs the next tick if it begins before a time, in seconds. Returns whether it did.</summary>
        public bool Step(double until)
        {
            long start = NextTickMicros();
            if (start >= until * 1e6)
            {
                return false;
            }

            // As the real timer does, it drops the periods that it missed and keeps its phase.
            Now = start;
            _due += (((start - _due) / TickMicros) + 1) * TickMicros;
            if (_mustStart)
            {
                _mustStart = false;
                Loop = new AttitudeLoop(this, Overrides);
            }

            Loop.Tick();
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
        public long Microseconds() => ClockAtZero + Now;

        /// <inheritdoc/>
        public bool IsButtonDown() => ButtonDown;

        /// <inheritdoc/>
        public void WriteLine(char[] text, int count) => OnLine?.Invoke(new string(text, 0, count));

        /// <inheritdoc/>
        public IBus OpenBus(int sdaPin, int sclPin, int address)
        {
            _bus.Address = address;
            return WrapBus == null ? _bus : WrapBus(_bus);
        }

        /// <inheritdoc/>
        public IUart OpenUart(int txPin, int rxPin, int baud) => Uart;

        /// <inheritdoc/>
        public void Reboot()
        {
            Reboots++;
            _mustStart = true;
            _due = Now + RebootMicros;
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
