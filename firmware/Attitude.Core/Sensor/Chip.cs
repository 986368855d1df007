namespace Attitude.Sensor
{
    /// <summary>The differences between the MPU6050 and the chips that are sold as one, or in its place. The defaults are the MPU6500's.</summary>
    internal sealed class Chip
    {
        /// <summary>The value of WHO_AM_I.</summary>
        public readonly int Id;

        /// <summary>Null for an ID that is not in the table.</summary>
        public readonly string Name;

        public int FifoBytes = 512;

        /// <summary>The bits of FIFO_EN that put all seven values of a frame into the FIFO.</summary>
        public int FifoContents = 0xF8;

        /// <summary>°C = counts / CountsPerDegree + DegreesAtZero.</summary>
        public float CountsPerDegree = 333.87f, DegreesAtZero = 21f;

        /// <summary>Whether it has the MPU6500's separate accelerometer filter and self-test, rather than the MPU6050's.</summary>
        public bool Like6500 = true;

        /// <summary>The first of the three registers that hold the gyro's self-test codes, on a chip like the MPU6500.</summary>
        public int GyroTestCodes = Register.SelfTestGyro6500;

        /// <summary>False where the chip behind the ID is a guess, so that a register only the MPU6500 has is not read back.</summary>
        public bool Documented = true;

        /// <summary>How long to wait after configuring it, in µs. With the wait after waking it, this gives the gyro time to start.</summary>
        public int SettleMicros = 25_000;

        /// <summary>Whether its readings stop short of the range's end until it is told otherwise.</summary>
        public bool LimitsOutput;

        /// <summary>What the accelerometer's counts are to be multiplied by: 2 on early MPU6050 silicon, which has half the sensitivity.</summary>
        public int AccelGain = 1;

        private Chip(int id, string name)
        {
            Id = id;
            Name = name;
        }

        public static Chip For(int id) => id switch
        {
            0x68 => new Chip(id, "MPU6050") { FifoBytes = 1024, CountsPerDegree = 340f, DegreesAtZero = 36.53f, Like6500 = false },
            0x70 => new Chip(id, "MPU6500"),
            0x71 => new Chip(id, "MPU9250"),
            0x72 => new Chip(id, "MPU6500-like clone") { Documented = false },
            0x73 => new Chip(id, "MPU9255"),
            0x98 => new Chip(id, "ICM-20689 or a clone") { CountsPerDegree = 326.8f, DegreesAtZero = 25f, Documented = false },
            0x19 => new Chip(id, "MPU6886")
            {
                FifoBytes = 1024,
                FifoContents = 0x18,
                CountsPerDegree = 326.8f,
                DegreesAtZero = 25f,
                GyroTestCodes = Register.SelfTestGyro6886,
                SettleMicros = 75_000,
                LimitsOutput = true,
            },
            _ => new Chip(id, null) { Documented = false },
        };

        /// <summary>
        /// Reads which silicon an MPU6050 is. InvenSense's driver takes a revision from the lowest bits of the trims, where 1 is the
        /// early kind. Parts without one have it in the product ID, where ArduPilot knows revisions C4 and C5 as the early kind.
        /// </summary>
        public void ReadRevision(SensorBus bus)
        {
            if (Like6500)
            {
                return;
            }

            byte[] bytes = new byte[7];
            bus.Read(Register.AccelTrims, bytes);
            int revision = (bytes[1] & 1) | ((bytes[3] & 1) << 1) | ((bytes[5] & 1) << 2);
            bool isC4OrC5 = (bytes[6] & 0x0E) == 4;
            bool early = revision == 1 || (revision == 0 && isC4OrC5);
            AccelGain = early ? 2 : 1;
        }
    }
}
