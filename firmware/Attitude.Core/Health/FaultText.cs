namespace Attitude.Health
{
    /// <summary>What each fault is called, and what a person is told about it.</summary>
    internal static class FaultText
    {
        /// <summary>The counters' names, in the order of <see cref="Fault"/> from its second value.</summary>
        public const string Names =
            "nack timeout no_chip bad_pins garbage brownout config frozen stall overflow gyro_clip accel_clip weak_gravity lock_lost exception slow";

        public static string Of(Fault fault) => "fault " + NameOf(fault) + ": " + Advice(fault);

        // Splitting the list would fill the heap with all the names at once.
        private static string NameOf(Fault fault)
        {
            string names = Names + " ";
            int start = 0;
            for (Fault earlier = Fault.Nack; earlier < fault; earlier++)
            {
                start = names.IndexOf(' ', start) + 1;
            }

            int end = names.IndexOf(' ', start);
            return names.Substring(start, end - start);
        }

        private static string Advice(Fault fault) => fault switch
        {
            Fault.Nack => "the sensor does not answer. Check for a loose wire on SDA, SCL, 3V3 or GND.",
            Fault.Timeout => "the I2C bus timed out. Check for SDA or SCL held low, long wires and missing pull-ups.",
            Fault.NoChip => "no sensor found; still trying. Check 3V3, GND, and that SDA and SCL are not swapped:",
            Fault.BadPins => "the I2C bus cannot be opened. Check the settings:",
            Fault.Garbage => "corrupt data was dropped. Check for long wires and motor noise.",
            Fault.Brownout => "the sensor reset itself. Check its 3V3 supply.",
            Fault.Config => "a sensor register changed. Check the supply, and for motor noise.",
            Fault.Frozen => "the readings froze. Check the sensor's supply; if this lasts, replace it.",
            Fault.Stall => "samples are late, but none is lost. Check for a busy thread or a slow port.",
            Fault.Overflow => "the FIFO overflowed and samples were lost. Check for a busy thread or a slow port.",
            Fault.GyroClip => "the gyro clipped; the angles must settle again. Check gyro_range.",
            Fault.AccelClip => "the accelerometer clipped. Check accel_range, and damp vibration.",
            Fault.WeakGravity => "gravity reads far below 1 g. Check for vibration beyond accel_range, and calibrate.",
            Fault.LockLost => "gravity was lost; the angles must settle again. Check for shocks.",
            Fault.Exception => "restarting the sensor and the estimator. Please report this:",
            Fault.Slow => "the board cannot keep up, so",
            _ => "",
        };
    }
}
