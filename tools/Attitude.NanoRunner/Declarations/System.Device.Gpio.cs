// The signatures in use from nanoFramework.System.Device.Gpio 1.1.62.
namespace System.Device.Gpio
{
    public delegate void PinValueChangedEventHandler(object sender, PinValueChangedEventArgs e);

    public enum PinMode
    {
        InputPullUp = 2,
    }

    public struct PinValue
    {
        public static explicit operator bool(PinValue value) => throw new NotImplementedException();
    }

    public class PinValueChangedEventArgs
    {
    }

    public sealed class GpioPin
    {
        public event PinValueChangedEventHandler ValueChanged { add { } remove { } }
        public PinValue Read() => throw new NotImplementedException();
    }

    public sealed class GpioController
    {
        public GpioPin OpenPin(int pinNumber, PinMode mode) => throw new NotImplementedException();
        public void ClosePin(int pinNumber) => throw new NotImplementedException();
    }
}
