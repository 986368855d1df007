namespace Attitude.Simulator
{
    /// <summary>The faults that the virtual board can inject.</summary>
    public enum FaultKind
    {
        /// <summary>No transfer is acknowledged.</summary>
        Nack,

        /// <summary>Each transfer blocks for 1 s and fails.</summary>
        Timeout,

        /// <summary>Reads succeed with wrong bytes.</summary>
        Garbage,

        /// <summary>The sensor's registers return to their reset values, and stay there while the fault lasts.</summary>
        Brownout,

        /// <summary>The sensor's readings stop changing.</summary>
        Frozen,

        /// <summary>The sensor is gone, and comes back freshly powered.</summary>
        Unplug,

        /// <summary>No tick runs, as in a long garbage collection.</summary>
        Stall,

        /// <summary>A bit of the gyro's range changes, and stays wrong while the fault lasts.</summary>
        Bitflip,
    }

    /// <summary>One fault, and when it strikes.</summary>
    public sealed class InjectedFault
    {
        /// <summary>A fault from <paramref name="start"/> for <paramref name="seconds"/>. One of no length acts once, where it can.</summary>
        public InjectedFault(FaultKind kind, double start, double seconds)
        {
            Kind = kind;

            // A fault at time 0 is there from power-on, but the firmware has to start before it can stall.
            StartMicros = start <= 0 && kind != FaultKind.Stall ? long.MinValue : (long)((start * 1e6) + 0.5);
            EndMicros = (long)(((start + seconds) * 1e6) + 0.5);
        }

        /// <summary>What happens.</summary>
        public FaultKind Kind { get; }

        internal long StartMicros { get; }

        internal long EndMicros { get; }

        internal bool HasBegun { get; set; }

        internal bool IsActive(long micros) => StartMicros <= micros && micros < EndMicros;
    }
}
