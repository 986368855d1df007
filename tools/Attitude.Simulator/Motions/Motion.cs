namespace Attitude.Simulator
{
    /// <summary>What moves the simulated sensor.</summary>
    public abstract class Motion
    {
        /// <summary>The die temperature as of the latest <see cref="Sense"/>, in °C.</summary>
        public double Temperature = 25;

        /// <summary>
        /// True if the values come from another sensor, and so have been through a low-pass filter already.
        /// They are then asked for once a sample, instead of every millisecond.
        /// </summary>
        public virtual bool IsMeasured => false;

        /// <summary>Fills in what a perfect sensor reads at a time: ax, ay, az in g, then gx, gy, gz in °/s.</summary>
        public abstract void Sense(double seconds, double[] values);
    }
}
