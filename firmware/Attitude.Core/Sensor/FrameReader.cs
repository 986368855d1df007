using Attitude.Health;

namespace Attitude.Sensor
{
    /// <summary>A way to get frames out of a sensor that has been set up. A new one is made each time the stream starts.</summary>
    internal abstract class FrameReader
    {
        /// <summary>Why the last read gave no frame: <see cref="Fault.None"/> if none was due.</summary>
        public Fault Fault;

        /// <summary>Whether this tick is to read another frame.</summary>
        public bool More;

        /// <summary>Whether the ticks take so long that samples will be lost.</summary>
        public bool Behind;

        /// <summary>The board's clock from which a tick should end with <see cref="CountAhead"/>, in µs.</summary>
        public long CountAheadAt = long.MaxValue;

        /// <summary>A buffer that starts with the next frame, or null. <paramref name="now"/> is the board's clock at the start of the tick.</summary>
        public abstract byte[] Read(long now);

        /// <summary>Says that the next tick will be late on purpose.</summary>
        public abstract void ExcusePause();

        /// <summary>Asks the sensor whether its frames are still aligned.</summary>
        public virtual Fault Confirm() => Fault.None;

        /// <summary>Counts the frames that are waiting, so that the next ticks need not.</summary>
        public virtual Fault CountAhead(long now) => Fault.None;
    }
}
