// The signatures in use from nanoFramework.System.Device.Pwm 1.1.23.
namespace System.Device.Pwm
{
    public sealed class PwmChannel
    {
        public double DutyCycle { get; set; }
        public static PwmChannel CreateFromPin(int pin, int frequency, double dutyCyclePercentage) => throw new NotImplementedException();
        public void Start() => throw new NotImplementedException();
    }
}
