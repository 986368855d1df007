using Attitude.Health;

namespace Attitude.Sensor
{
    /// <summary>Follows the frames that pile up in the FIFO: reports the stall that began it, and says whether the board is catching up.</summary>
    internal sealed class Backlog
    {
        /// <summary>Two frames in a tick are the sensor's clock gaining on the timer. More are a backlog.</summary>
        public const int UsualFrames = 2;

        /// <summary>The most frames that one tick reads.</summary>
        public const int MostFramesPerTick = 4;

        /// <summary>Whether there is a backlog, or one is expected.</summary>
        public bool Exists;

        // A backlog may grow by a frame, and must then shrink by one in this many ticks.
        private const int TicksPerFrame = 8;

        // A backlog that has crept up without so long a break comes from a slow board, and not from a stall.
        private const long ShortestStallMicros = 30_000;

        private readonly FaultLog _faults;
        private int _firstFrames;
        private long _ticks;

        public Backlog(FaultLog faults) => _faults = faults;

        /// <summary>Takes whatever the next count finds for the start of a backlog, and for no stall.</summary>
        public void Expect()
        {
            Exists = true;
            _ticks = 0;
        }

        /// <summary>Takes the count at the start of a tick, and the µs since a frame was last read. Returns whether the backlog shrinks too slowly.</summary>
        public bool Follow(int frames, long silence)
        {
            if (frames <= UsualFrames)
            {
                Exists = false;
                _ticks = 0;
                return false;
            }

            // On a board that is known to be too slow, backlogs come and go by themselves.
            bool slowBoard = _faults.Counts[(int)Fault.Slow] > 0;
            bool sudden = !Exists && frames > MostFramesPerTick && silence >= ShortestStallMicros;
            if (sudden && !slowBoard)
            {
                _faults.Record(Fault.Stall);
            }

            if (_ticks == 0)
            {
                Exists = true;
                _firstFrames = frames;
            }

            long dueShrinkage = (_ticks + TicksPerFrame - 1) / TicksPerFrame;
            _ticks++;
            return frames > _firstFrames + 1 - dueShrinkage;
        }
    }
}
