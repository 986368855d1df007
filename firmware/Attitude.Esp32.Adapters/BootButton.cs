using System;
using System.Device.Gpio;

namespace Attitude.Esp32
{
    /// <summary>
    /// The button that pulls GPIO 0 low. Reading a pin allocates its PinValue, so the pin is read only from an edge
    /// until it is high again. The pin, not the edge, gives the answer: a lost or bouncing edge cannot leave it stuck down.
    /// </summary>
    internal sealed class BootButton : IDisposable
    {
        public const int Pin = 0;

        private readonly GpioController _controller = new GpioController();
        private readonly GpioPin _pin;
        private bool _mayBeDown, _closed;

        public BootButton()
        {
            _pin = _controller.OpenPin(Pin, PinMode.InputPullUp);
            _pin.ValueChanged += OnEdge;
        }

        public bool IsDown() => _mayBeDown && !_closed && ReadPin();

        public void Dispose()
        {
            if (!_closed)
            {
                _closed = true;
                _controller.ClosePin(Pin);
            }
        }

        private void OnEdge(object sender, PinValueChangedEventArgs edge) => _mayBeDown = true;

        [OffTick]
        private bool ReadPin()
        {
            // Cleared first, so that an edge reported during the read is kept.
            _mayBeDown = false;
            if ((bool)_pin.Read())
            {
                return false;
            }

            _mayBeDown = true;
            return true;
        }
    }
}
