using System;
using Attitude.Hardware;

namespace Attitude.BoardBenchmark.Baseline
{
    /// <summary>The sensor at 100 Hz, ±16 g and ±2000 °/s. A failed transfer throws.</summary>
    public sealed class Mpu6050
    {
        public const int FrameSize = 14;
        public const float CountsPerG = 2048f, CountsPerDps = 16.4f;

        private const int SampleRateDivider = 0x19, AccelOut = 0x3B, GyroOut = 0x43, UserControl = 0x6A, FifoCount = 0x72, FifoData = 0x74;

        // The first four are SMPLRT_DIV, CONFIG, GYRO_CONFIG and ACCEL_CONFIG; then FIFO_EN and the two power registers.
        private readonly byte[] _registers = { 0x19, 0x1A, 0x1B, 0x1C, 0x23, 0x6B, 0x6C };
        private readonly byte[] _values = { 9, 0x03, 0x18, 0x18, 0xF8, 0x01, 0x00 };
        private readonly IBus _bus;
        private int _nextToCheck;

        public Mpu6050(IBus bus)
        {
            _bus = bus;
            for (int i = _registers.Length - 1; i >= 0; i--)
            {
                Check(bus.Write(_registers[i], _values[i]));
            }
        }

        public static short Word(byte[] data, int at) => (short)((data[at] << 8) | data[at + 1]);

        public static Vector3 Vector(byte[] data, int at, float countsPerUnit) =>
            new(Word(data, at) / countsPerUnit, Word(data, at + 2) / countsPerUnit, Word(data, at + 4) / countsPerUnit);

        /// <summary>The latest reading, in g.</summary>
        public Vector3 ReadAccelerometer() => Vector(Read(AccelOut, 6), 0, CountsPerG);

        /// <summary>The latest reading, in °/s.</summary>
        public Vector3 ReadGyroscope() => Vector(Read(GyroOut, 6), 0, CountsPerDps);

        public void RestartFifo()
        {
            Check(_bus.Write(UserControl, 0x00));
            Check(_bus.Write(UserControl, 0x04));
            Check(_bus.Write(UserControl, 0x40));
        }

        public int ReadFifoCount() => Word(Read(FifoCount, 2), 0);

        public byte[] ReadFrame() => Read(FifoData, FrameSize);

        /// <summary>Whether the rate, the filter and the ranges are still as they were set.</summary>
        public bool HasKeptItsFormat()
        {
            byte[] data = Read(SampleRateDivider, 4);
            for (int i = 0; i < data.Length; i++)
            {
                if (data[i] != _values[i])
                {
                    return false;
                }
            }

            return true;
        }

        /// <summary>Whether one register, the next in turn, is still as it was set.</summary>
        public bool HasKeptNextRegister()
        {
            _nextToCheck = (_nextToCheck + 1) % _registers.Length;
            return Read(_registers[_nextToCheck], 1)[0] == _values[_nextToCheck];
        }

        private static void Check(BusStatus status)
        {
            if (status != BusStatus.Ok)
            {
                throw new InvalidOperationException("The MPU6050 does not answer.");
            }
        }

        private byte[] Read(int register, int count)
        {
            byte[] data = new byte[count];
            Check(_bus.Read(register, data));
            return data;
        }
    }
}
