// The signatures in use from nanoFramework.System.Device.I2c 1.1.29.
namespace System.Device.I2c
{
    public enum I2cBusSpeed
    {
        FastMode = 1,
    }

    public enum I2cTransferStatus
    {
        FullTransfer = 1,
        PartialTransfer = 3,
        SlaveAddressNotAcknowledged = 4,
    }

    public struct I2cTransferResult
    {
        public I2cTransferStatus Status => throw new NotImplementedException();
    }

    public sealed class I2cConnectionSettings
    {
        public I2cConnectionSettings(int busId, int deviceAddress, I2cBusSpeed busSpeed) => throw new NotImplementedException();
    }

    public class I2cDevice : IDisposable
    {
        public I2cDevice(I2cConnectionSettings settings) => throw new NotImplementedException();
        public I2cTransferResult Write(SpanByte buffer) => throw new NotImplementedException();
        public I2cTransferResult WriteRead(SpanByte writeBuffer, SpanByte readBuffer) => throw new NotImplementedException();
        public void Dispose() => throw new NotImplementedException();
    }
}

#if !NANOFRAMEWORK_1_0
namespace System
{
    // Part of the board's mscorlib.
    public readonly ref struct SpanByte
    {
        public static implicit operator SpanByte(byte[] array) => throw new NotImplementedException();
    }
}
#endif
