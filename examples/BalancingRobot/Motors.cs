using System.Device.Pwm;
using nanoFramework.Hardware.Esp32;

namespace BalancingRobot
{
    /// <summary>Both wheels, on an H-bridge with one PWM input for each direction, such as the DRV8833.</summary>
    internal sealed class Motors
    {
        private const int PwmHz = 20_000;

        private readonly PwmChannel _forward, _backward;

        public Motors(int forwardPin, int backwardPin)
        {
            Configuration.SetPinFunction(forwardPin, DeviceFunction.PWM1);
            Configuration.SetPinFunction(backwardPin, DeviceFunction.PWM2);
            _forward = PwmChannel.CreateFromPin(forwardPin, PwmHz, 0);
            _backward = PwmChannel.CreateFromPin(backwardPin, PwmHz, 0);
            _forward.Start();
            _backward.Start();
        }

        /// <summary>Sets the power, from −1 (full backward) to 1 (full forward). More than that counts as full.</summary>
        public void Drive(float effort)
        {
            _forward.DutyCycle = Duty(effort);
            _backward.DutyCycle = Duty(-effort);
        }

        private static float Duty(float effort) => effort < 0f ? 0f : effort < 1f ? effort : 1f;
    }
}
