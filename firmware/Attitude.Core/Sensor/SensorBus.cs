using Attitude.Hardware;
using Attitude.Health;

namespace Attitude.Sensor
{
    /// <summary>
    /// Runs a series of transfers and remembers the first failure. After one, the rest are skipped until
    /// <see cref="TakeFault"/>, because each could block for a second.
    /// </summary>
    internal sealed class SensorBus
    {
        public readonly IBus Bus;

        private readonly byte[] _one = new byte[1];
        private Fault _fault;

        public SensorBus(IBus bus) => Bus = bus;

        public static Fault FaultOf(BusStatus status) => status == BusStatus.Ok ? Fault.None : status == BusStatus.Nack ? Fault.Nack : Fault.Timeout;

        public void Write(int register, int value) => _fault = _fault == Fault.None ? FaultOf(Bus.Write(register, value)) : _fault;

        public void Read(int register, byte[] buffer) => _fault = _fault == Fault.None ? FaultOf(Bus.Read(register, buffer)) : _fault;

        public int Read(int register)
        {
            Read(register, _one);
            return _one[0];
        }

        public Fault TakeFault()
        {
            Fault fault = _fault;
            _fault = Fault.None;
            return fault;
        }
    }
}
