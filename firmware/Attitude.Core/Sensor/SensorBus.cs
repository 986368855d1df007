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

        public static Fault FaultOf(BusStatus status) => status switch
        {
            BusStatus.Ok => Fault.None,
            BusStatus.Nack => Fault.Nack,
            _ => Fault.Timeout,
        };

        public void Write(int register, int value)
        {
            if (_fault == Fault.None)
            {
                _fault = FaultOf(Bus.Write(register, value));
            }
        }

        public void Read(int register, byte[] buffer)
        {
            if (_fault == Fault.None)
            {
                _fault = FaultOf(Bus.Read(register, buffer));
            }
        }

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
