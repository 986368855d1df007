namespace Attitude.Sensor
{
    /// <summary>Register numbers, from the MPU-6000/6050 register map (revision 4.2), the MPU-6500's (2.1) and the MPU-6886's datasheet (1.1).</summary>
    internal static class Register
    {
        public const int SelfTestGyro6500 = 0x00;

        /// <summary>The accelerometer's factory trims and, six bytes on, the product ID. Only InvenSense's own driver and others show these.</summary>
        public const int AccelTrims = 0x06;
        public const int SelfTest = 0x0D;
        public const int SampleRateDivider = 0x19;
        public const int GyroConfig = 0x1B;
        public const int AccelConfig = 0x1C;
        public const int AccelConfig2 = 0x1D;
        public const int FifoEnable = 0x23;
        public const int Data = 0x3B;
        public const int SelfTestGyro6886 = 0x50;
        public const int AccelIntelControl = 0x69;
        public const int UserControl = 0x6A;
        public const int Power1 = 0x6B;
        public const int FifoCount = 0x72;
        public const int FifoData = 0x74;
        public const int WhoAmI = 0x75;

        /// <summary>Bytes in a frame, in the data registers and the FIFO alike: ax ay az temperature gx gy gz, each big-endian.</summary>
        public const int FrameSize = 14;
    }
}
