using System;
using System.Device.I2c;
using Attitude.Hardware;
using nanoFramework.Hardware.Esp32;

namespace Attitude.Esp32
{
    /// <summary>
    /// One device on the ESP32's first I2C controller, at 400 kHz. System.Device.I2c passes its buffers and its
    /// result as structs, which live on the heap, so each transfer leaves some garbage.
    /// </summary>
    public sealed class Esp32Bus : IBus, IDisposable
    {
        private const int Controller = 1;

        private readonly I2cDevice _device;
        private readonly byte[] _register = new byte[1];
        private readonly byte[] _registerAndValue = new byte[2];

        public Esp32Bus(int sdaPin, int sclPin, int address)
        {
            _device = OpenDevice(sdaPin, sclPin, address);
        }

        /// <summary>Opens the device without checking that anything answers.</summary>
        public static I2cDevice OpenDevice(int sdaPin, int sclPin, int address)
        {
            // The pins are read only when the device is created.
            Configuration.SetPinFunction(sdaPin, DeviceFunction.I2C1_DATA);
            Configuration.SetPinFunction(sclPin, DeviceFunction.I2C1_CLOCK);
            var settings = new I2cConnectionSettings(Controller, address, I2cBusSpeed.FastMode);
            return (I2cDevice)Finalizers.TryTwice(() => new I2cDevice(settings));
        }

        public BusStatus Read(int registerNumber, byte[] buffer)
        {
            _register[0] = (byte)registerNumber;
            I2cTransferStatus status = _device.WriteRead(_register, buffer).Status;
            return status == I2cTransferStatus.FullTransfer ? BusStatus.Ok : Failure(status);
        }

        public BusStatus Write(int registerNumber, int value)
        {
            _registerAndValue[0] = (byte)registerNumber;
            _registerAndValue[1] = (byte)value;
            I2cTransferStatus status = _device.Write(_registerAndValue).Status;
            return status == I2cTransferStatus.FullTransfer ? BusStatus.Ok : Failure(status);
        }

        public void Dispose() => _device.Dispose();

        private static BusStatus Failure(I2cTransferStatus status) =>
            status is I2cTransferStatus.SlaveAddressNotAcknowledged or I2cTransferStatus.PartialTransfer ? BusStatus.Nack : BusStatus.Timeout;
    }
}
