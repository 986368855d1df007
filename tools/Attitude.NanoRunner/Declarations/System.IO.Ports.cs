// The signatures in use from nanoFramework.System.IO.Ports 1.1.139.
namespace System.IO.Ports
{
    public sealed class SerialPort : IDisposable
    {
        public SerialPort(string portName, int baudRate) => throw new NotImplementedException();
        public int ReceivedBytesThreshold { get; set; }
        public int BytesToRead => throw new NotImplementedException();
        public void Open() => throw new NotImplementedException();
        public int Read(byte[] buffer, int offset, int count) => throw new NotImplementedException();
        public void Write(byte[] buffer, int offset, int count) => throw new NotImplementedException();
        public void Dispose() => throw new NotImplementedException();
    }
}
