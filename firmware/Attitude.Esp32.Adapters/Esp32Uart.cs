using System;
using System.IO.Ports;
using Attitude.Hardware;
using nanoFramework.Hardware.Esp32;

namespace Attitude.Esp32
{
    /// <summary>The ESP32's second UART. A write that does not fit its 128-byte FIFO waits until it has been sent.</summary>
    public sealed class Esp32Uart : IUart, IDisposable
    {
        private readonly SerialPort _port;

        public Esp32Uart(int txPin, int rxPin, int baud)
        {
            Configuration.SetPinFunction(txPin, DeviceFunction.COM2_TX);
            Configuration.SetPinFunction(rxPin, DeviceFunction.COM2_RX);
            _port = (SerialPort)Finalizers.TryTwice(() => new SerialPort("COM2", baud));
            try
            {
                // Reaching the threshold posts an event, which allocates even when nobody listens.
                _port.ReceivedBytesThreshold = int.MaxValue;
                _port.Open();
            }
            catch
            {
                // The port's name stays taken until it is disposed.
                _port.Dispose();
                throw;
            }
        }

        public void Write(byte[] bytes, int count) => _port.Write(bytes, 0, count);

        public int Read(byte[] buffer)
        {
            // SerialPort.Read waits for the whole count, so ask only for what has arrived.
            int waiting = _port.BytesToRead;
            if (waiting == 0)
            {
                return 0;
            }

            int count = waiting < buffer.Length ? waiting : buffer.Length;
            return _port.Read(buffer, 0, count);
        }

        public void Dispose() => _port.Dispose();
    }
}
