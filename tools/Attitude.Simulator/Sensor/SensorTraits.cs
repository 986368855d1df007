namespace Attitude.Simulator
{
    /// <summary>What a chip's FIFO is good for.</summary>
    public enum FifoKind
    {
        /// <summary>It is as the datasheet says.</summary>
        Whole,

        /// <summary>It stays empty, and its enable register does not keep a value.</summary>
        Empty,

        /// <summary>Its frames lack the temperature word.</summary>
        NoTemperature,
    }

    /// <summary>How one simulated sensor differs from a perfect one. A new object is a typical part with a calibrated accelerometer.</summary>
    public sealed class SensorTraits
    {
        /// <summary>What WHO_AM_I reads. 0x68 behaves as an MPU6050, 0x98 as an ICM-20689, 0x19 as an MPU6886, and any other as an MPU6500.</summary>
        public int ChipId = 0x68;

        /// <summary>The I2C address.</summary>
        public int Address = 0x68;

        /// <summary>Offsets: ax, ay, az in g, then gx, gy, gz in °/s.</summary>
        public double[] Offset = { 0, 0, 0, 1.5, -0.8, 0.6 };

        /// <summary>Scales, in the same order: reading = true · scale + offset.</summary>
        public double[] Scale = { 1, 1, 1, 1, 1, 1 };

        /// <summary>Noise, as a multiple of the datasheet's.</summary>
        public double Noise = 1;

        /// <summary>How much longer than nominal the sensor's periods are: 0.01 for 1%.</summary>
        public double ClockError = 0.003;

        /// <summary>The self-test response, as a multiple of what the factory measured.</summary>
        public double SelfTestResponse = 1.02;

        /// <summary>Some clones have no usable FIFO.</summary>
        public FifoKind Fifo;

        /// <summary>How long a frame takes to enter the FIFO, in µs. A count taken meanwhile has part of it.</summary>
        public int FrameWriteMicros = 20;

        /// <summary>How long the chip ignores writes after it is woken, in ms.</summary>
        public int DeafMillis = 5;

        /// <summary>An MPU6050's product ID. Revisions C4 and C5 (0x14, 0x15, 0x54, 0x55) have half the accelerometer's sensitivity.</summary>
        public int ProductId = 0x58;

        /// <summary>The revision in the lowest bits of an MPU6050's trims, which overrules the product ID unless it is 0. 1 has half the sensitivity.</summary>
        public int TrimRevision;

        /// <summary>Picks the noise.</summary>
        public int Seed = 1;

        /// <summary>Gives the accelerometer 80 mg offsets and 3% scale errors, as the datasheet allows.</summary>
        public void Miscalibrate()
        {
            Offset[0] = 0.08;
            Offset[1] = -0.08;
            Offset[2] = 0.08;
            Scale[0] = 1.03;
            Scale[1] = 1.03;
            Scale[2] = 0.97;
        }
    }
}
