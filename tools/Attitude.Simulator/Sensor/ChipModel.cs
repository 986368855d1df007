namespace Attitude.Simulator
{
    /// <summary>What the datasheets say of each kind of chip. The defaults are the MPU6500's.</summary>
    internal sealed class ChipModel
    {
        /// <summary>The MPU6050 has one filter for both sensors, a product ID, and a self-test of its own kind.</summary>
        public bool Is6050;

        public int FifoBytes = 512;

        /// <summary>The bits that FIFO_EN has.</summary>
        public int FifoEnableBits = 0xFF;

        /// <summary>For each of a frame's seven words, the bits of FIFO_EN of which any puts it into the FIFO.</summary>
        public int[] WordEnabledBy = { 0x08, 0x08, 0x08, 0x80, 0x40, 0x20, 0x10 };

        /// <summary>Whether an empty FIFO reads 0xFF, rather than the last byte again.</summary>
        public bool MarksEmptyFifo;

        /// <summary>Whether readings stay below 0x7F7F until OUTPUT_LIMIT is set.</summary>
        public bool LimitsOutput;

        /// <summary>How long the gyro reads nothing after waking, in ms.</summary>
        public int GyroStartMillis = 30;

        public int PowerAtReset = 0x01, ConfigAtReset;

        /// <summary>The first register of the gyro's self-test codes, but on the MPU6050.</summary>
        public int GyroCodesAt;

        public double CountsPerDegree = 333.87, DegreesAtZero = 21;

        /// <summary>In g and in °/s, per √Hz.</summary>
        public double AccelNoise = 300e-6, GyroNoise = 0.01;

        /// <summary>The bandwidth for each setting of the low-pass filter.</summary>
        public double[] AccelHz = { 460, 184, 92, 41, 20, 10, 5, 460 }, GyroHz = { 256, 188, 98, 42, 20, 10, 5, 256 };

        public static ChipModel For(int id) => id switch
        {
            0x68 => new ChipModel
            {
                Is6050 = true,
                FifoBytes = 1024,
                PowerAtReset = 0x40,
                CountsPerDegree = 340,
                DegreesAtZero = 36.53,
                AccelNoise = 400e-6,
                GyroNoise = 0.005,
                AccelHz = new double[] { 260, 184, 94, 44, 21, 10, 5, 260 },
            },

            // The ICM-20689.
            0x98 => new ChipModel { PowerAtReset = 0x40, CountsPerDegree = 326.8, DegreesAtZero = 25 },

            // The MPU6886. One bit enables each sensor's three words, and either brings the temperature. The gyro's start is its slowest.
            0x19 => new ChipModel
            {
                FifoBytes = 1024,
                FifoEnableBits = 0x18,
                WordEnabledBy = new[] { 0x08, 0x08, 0x08, 0x18, 0x10, 0x10, 0x10 },
                MarksEmptyFifo = true,
                LimitsOutput = true,
                GyroStartMillis = 100,
                PowerAtReset = 0x41,
                ConfigAtReset = 0x80,
                GyroCodesAt = 0x50,
                CountsPerDegree = 326.8,
                DegreesAtZero = 25,
                AccelNoise = 100e-6,
                GyroNoise = 0.004,
                AccelHz = new double[] { 218, 218, 99, 45, 21, 10, 5, 420 },
                GyroHz = new double[] { 250, 176, 92, 41, 20, 10, 5, 250 },
            },
            _ => new ChipModel(),
        };
    }
}
