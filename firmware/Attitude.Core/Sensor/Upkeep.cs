using Attitude.Health;

namespace Attitude.Sensor
{
    /// <summary>
    /// The transfers that a streaming sensor needs besides its frames: counting the FIFO, and reading the registers back.
    /// Each has a time at which it falls due, and a tick makes at most one.
    /// </summary>
    internal sealed class Upkeep
    {
        // The rate and the ranges are read back every eighth tick, and another row of the table five times a second.
        private const long FormatMicros = 75_000, OtherRowMicros = 205_000;

        // The format may wait one tick for a count.
        private const long GraceMicros = 10_000;

        private readonly FrameReader _reader;
        private readonly RegisterTable _table;
        private readonly FaultLog _faults;
        private long _formatAt, _otherRowAt;

        public Upkeep(FrameReader reader, RegisterTable table, FaultLog faults, long now)
        {
            _reader = reader;
            _table = table;
            _faults = faults;
            _formatAt = now + FormatMicros;
            _otherRowAt = now + OtherRowMicros;
        }

        /// <summary>The board's clock at which the next transfer falls due, in µs.</summary>
        public long NextAt()
        {
            long rowAt = _formatAt < _otherRowAt ? _formatAt : _otherRowAt;
            return rowAt < _reader.CountAheadAt ? rowAt : _reader.CountAheadAt;
        }

        /// <summary>Makes the most urgent of the transfers that are due.</summary>
        public Fault MakeOne(long now)
        {
            bool formatIsOverdue = now >= _formatAt + GraceMicros;
            if (now >= _reader.CountAheadAt && !formatIsOverdue)
            {
                return _reader.CountAhead(now);
            }

            if (now >= _formatAt)
            {
                return CheckFormat(now);
            }

            if (now >= _otherRowAt)
            {
                return CheckOtherRow(now);
            }

            return Fault.None;
        }

        public Fault CheckFormat(long now)
        {
            _formatAt = now + FormatMicros;
            return _table.CheckFormat();
        }

        private Fault CheckOtherRow(long now)
        {
            _otherRowAt = now + OtherRowMicros;
            Fault fault = _table.CheckNext();
            if (fault == Fault.None)
            {
                _faults.Recovered = true;
            }

            return fault;
        }
    }
}
