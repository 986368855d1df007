using Attitude.Hardware;
using Attitude.Health;

namespace Attitude.Sensor
{
    /// <summary>Reads the FIFO's count, and tells from it whether the FIFO still starts with a whole frame.</summary>
    internal sealed class FifoCounter
    {
        /// <summary>The whole frames in the latest count.</summary>
        public int Frames;

        /// <summary>Set after a read of frames has failed, which may have taken out part of one.</summary>
        public bool ReadBrokeOff;

        private const int Size = Register.FrameSize;

        private readonly IBus _bus;
        private readonly SampleClock _clock;
        private readonly int _capacity;
        private readonly byte[] _word = new byte[2];

        public FifoCounter(IBus bus, SampleClock clock, int capacity)
        {
            _bus = bus;
            _clock = clock;
            _capacity = capacity;
        }

        /// <summary>A count that is taken while the sensor writes a frame holds part of it, so it may take several tries.</summary>
        public Fault Count(int tries)
        {
            int bytes;
            do
            {
                BusStatus status = _bus.Read(Register.FifoCount, _word);
                if (status != BusStatus.Ok)
                {
                    return SensorBus.FaultOf(status);
                }

                bytes = (_word[0] << 8) | _word[1];
                tries--;
            }
            while (bytes % Size != 0 && tries > 0);

            if (bytes > _capacity)
            {
                return Fault.Garbage;
            }

            // An overflow drops bytes, not frames. The margin covers frames that arrive while the oldest are read.
            if (bytes > _capacity - (2 * Size))
            {
                return Fault.Overflow;
            }

            Frames = bytes / Size;
            int strayBytes = bytes % Size;
            bool explained = ReadBrokeOff;
            ReadBrokeOff = false;
            if (strayBytes == 0)
            {
                return Fault.None;
            }

            if (!explained)
            {
                return Fault.Garbage;
            }

            return DropBrokenFrame(strayBytes);
        }

        // This costs one sample, where a restart of the FIFO would cost them all.
        [OffTick]
        private Fault DropBrokenFrame(int bytes)
        {
            _clock.Skip(1);
            return SensorBus.FaultOf(_bus.Read(Register.FifoData, new byte[bytes]));
        }
    }
}
