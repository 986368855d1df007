using System;
using Attitude.Health;
using Attitude.Settings;

namespace Attitude.Sensor
{
    /// <summary>
    /// The factory self-test, a step each tick: the chip pushes on its own proof masses, and the change in each reading is
    /// compared with the one stored at the factory.
    /// </summary>
    internal sealed class SelfTest
    {
        /// <summary>The verdict, once there is one.</summary>
        public string Result;

        // The first half measures without the push, and the second with it.
        private const int SettleTicks = 20, Readings = 20, HalfTicks = SettleTicks + Readings;
        private const int AllAxes = 0xE0, Range8G = 0x10;

        // The accelerometer's three axes, and then the gyro's.
        private const int Axes = 6, FirstGyroAxis = 3;

        private readonly Chip _chip;
        private readonly byte[] _frame = new byte[Register.FrameSize], _codes = new byte[4], _gyroCodes = new byte[3];
        private readonly int[] _response = new int[Axes];
        private int _tick;

        public SelfTest(Chip chip) => _chip = chip;

        public Fault Step(SensorBus bus)
        {
            bool pushing = _tick >= HalfTicks;
            int tickOfHalf = _tick % HalfTicks;
            if (_tick == 2 * HalfTicks)
            {
                bus.Read(Register.SelfTest, _codes);
                bus.Read(_chip.GyroTestCodes, _gyroCodes);
                Result = Judge();
            }
            else if (tickOfHalf == 0)
            {
                // ±250°/s, with ±8 g on the MPU6050 and ±2 g on the others.
                int push = pushing ? AllAxes : 0;
                int accelRange = _chip.Like6500 ? 0 : Range8G;
                bus.Write(Register.GyroConfig, push);
                bus.Write(Register.AccelConfig, push | accelRange);
            }
            else if (tickOfHalf >= SettleTicks)
            {
                bus.Read(Register.Data, _frame);
                AddFrame(pushing ? 1 : -1);
            }

            _tick++;
            return bus.TakeFault();
        }

        private void AddFrame(int sign)
        {
            for (int axis = 0; axis < Axes; axis++)
            {
                // The temperature lies between the two sensors.
                int at = axis < FirstGyroAxis ? 2 * axis : (2 * axis) + 2;
                int counts = (short)((_frame[at] << 8) | _frame[at + 1]);
                _response[axis] += sign * counts;
            }
        }

        private string Judge()
        {
            string details = "";
            bool failed = false, incomplete = false;
            for (int axis = 0; axis < Axes; axis++)
            {
                details += " " + "axayazgxgygz".Substring(2 * axis, 2) + "=";
                int code = FactoryCode(axis);
                if (code == 0)
                {
                    incomplete = true;
                    details += "none";
                    continue;
                }

                int gain = axis < FirstGyroAxis ? _chip.AccelGain : 1;
                double response = (double)_response[axis] * gain / Readings;
                double percent = 100 * ((response / FactoryResponse(axis, code)) - 1);
                failed |= IsOutOfBounds(axis, percent);
                details += NumberText.Format(NumberText.Hundredths(percent)) + "%";
            }

            string verdict = incomplete ? "inconclusive: the chip lacks factory values." : "passed.";
            if (failed)
            {
                verdict = "FAILED; if the board was still, replace the sensor.";
            }

            return "self-test " + verdict + " Change from the factory:" + details;
        }

        // The MPU6050's specification allows ±14%. The MPU6500 may be 50% off, and its gyro any amount above.
        private bool IsOutOfBounds(int axis, double percent)
        {
            double limit = _chip.Like6500 ? 50 : 14;
            bool hasUpperLimit = !_chip.Like6500 || axis < FirstGyroAxis;
            return percent < -limit || (hasUpperLimit && percent > limit);
        }

        // 0 where the factory stored none.
        private int FactoryCode(int axis)
        {
            int xyz = axis % 3;
            bool isAccel = axis < FirstGyroAxis;
            if (_chip.Like6500)
            {
                return isAccel ? _codes[xyz] : _gyroCodes[xyz];
            }

            // On the MPU6050 an axis's register holds the gyro's five bits and the accelerometer's upper three. The fourth holds the rest.
            int upperBits = _codes[xyz] >> 5;
            int lowerBits = (_codes[3] >> (4 - (2 * xyz))) & 3;
            return isAccel ? (upperBits << 2) | lowerBits : _codes[xyz] & 0x1F;
        }

        // In counts.
        private double FactoryResponse(int axis, int code)
        {
            if (_chip.Like6500)
            {
                return 2620 * Math.Pow(1.01, code - 1);
            }

            if (axis < FirstGyroAxis)
            {
                return 4096 * 0.34 * Math.Pow(0.92 / 0.34, (code - 1) / 30.0);
            }

            bool isY = axis == FirstGyroAxis + 1;
            double counts = 25 * 131 * Math.Pow(1.046, code - 1);
            return isY ? -counts : counts;
        }
    }
}
