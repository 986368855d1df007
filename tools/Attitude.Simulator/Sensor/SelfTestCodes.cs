using System;

namespace Attitude.Simulator
{
    /// <summary>The self-test codes that the factory has stored in a simulated chip, and the pushes that they stand for.</summary>
    internal sealed class SelfTestCodes
    {
        private const int SelfTestX = 0x0D, SelfTestA = 0x10;

        private readonly ChipModel _model;
        private readonly int[] _accel, _gyro;

        public SelfTestCodes(ChipModel model)
        {
            _model = model;
            _accel = model.Is6050 ? new[] { 13, 15, 18 } : new[] { 100, 110, 120 };
            _gyro = model.Is6050 ? new[] { 12, 15, 18 } : new[] { 190, 200, 210 };
        }

        /// <summary>The MPU6050 packs five-bit codes into four registers. The others have a register for each.</summary>
        public void StoreIn(byte[] registers)
        {
            for (int axis = 0; axis < 3; axis++)
            {
                if (_model.Is6050)
                {
                    registers[SelfTestX + axis] = (byte)(((_accel[axis] >> 2) << 5) | _gyro[axis]);
                    registers[SelfTestA] |= (byte)((_accel[axis] & 3) << (4 - (2 * axis)));
                }
                else
                {
                    registers[SelfTestX + axis] = (byte)_accel[axis];
                    registers[_model.GyroCodesAt + axis] = (byte)_gyro[axis];
                }
            }
        }

        /// <summary>In g.</summary>
        public double AccelPush(int axis)
        {
            int steps = _accel[axis] - 1;
            return _model.Is6050 ? 0.34 * Math.Pow(0.92 / 0.34, steps / 30.0) : 2620 * Math.Pow(1.01, steps) / 16384;
        }

        /// <summary>In °/s.</summary>
        public double GyroPush(int axis)
        {
            int steps = _gyro[axis] - 1;
            int smallestOn6050 = axis == 1 ? -25 : 25;
            return _model.Is6050 ? smallestOn6050 * Math.Pow(1.046, steps) : 2620 * Math.Pow(1.01, steps) / 131;
        }
    }
}
