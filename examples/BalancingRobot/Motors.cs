using System.Device.Pwm;
using nanoFramework.Hardware.Esp32;

namespace BalancingRobot
{
    /// <summary>Both wheels, on an H-bridge that has two inputs for a motor and brakes while both are high, such as the DRV8833.</summary>
    internal sealed class Motors
    {
        private const int PwmHz = 20_000;

        private readonly PwmChannel _in1, _in2;

        public Motors(PwmChannel in1, PwmChannel in2)
        {
            _in1 = in1;
            _in2 = in2;
        }

        public static Motors OnPins(int in1Pin, int in2Pin)
        {
            Configuration.SetPinFunction(in1Pin, DeviceFunction.PWM1);
            Configuration.SetPinFunction(in2Pin, DeviceFunction.PWM2);

            // Both start low, because one that went high before the other would drive the wheels.
            PwmChannel in1 = PwmChannel.CreateFromPin(in1Pin, PwmHz, 0);
            PwmChannel in2 = PwmChannel.CreateFromPin(in2Pin, PwmHz, 0);
            in1.Start();
            in2.Start();
            return new Motors(in1, in2);
        }

        /// <summary>
        /// Sets the power, from −1 (full backward) to 1 (full forward); 0 brakes. Between pulses both inputs are high, which is
        /// called slow decay. With both low, the current would die away between pulses, and half power would hardly turn a wheel.
        /// </summary>
        public void Drive(float effort)
        {
            _in1.DutyCycle = effort < 0f ? 1f + effort : 1f;
            _in2.DutyCycle = effort < 0f ? 1f : 1f - effort;
        }
    }
}
