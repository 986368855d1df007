// The signatures in use from nanoFramework.Hardware.Esp32 1.6.40. The enum's values are not the package's.
using System;

namespace nanoFramework.Hardware.Esp32
{
    public enum DeviceFunction
    {
        I2C1_DATA,
        I2C1_CLOCK,
        COM2_TX,
        COM2_RX,
        PWM1,
        PWM2,
    }

    public static class Configuration
    {
        public static void SetPinFunction(int pin, DeviceFunction value) => throw new NotImplementedException();
    }

    public static class HighResTimer
    {
        public static ulong GetCurrent() => throw new NotImplementedException();
    }
}
