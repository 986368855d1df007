using Attitude.Hardware;
using Attitude.Settings;

namespace Attitude.Health
{
    /// <summary>
    /// Counts every fault, and tells of few. One cause shows as a run of faults of several kinds, so a run gets one line,
    /// a reminder now and then, and another line only for a new kind that strikes after the sensor was well again.
    /// </summary>
    internal sealed class FaultLog
    {
        /// <summary>How often each <see cref="Fault"/> has happened.</summary>
        public readonly int[] Counts = new int[(int)Fault.Slow + 1];

        /// <summary>Prints a message.</summary>
        public readonly MessageHandler Say;

        /// <summary>Samples that were taken, or due, and never used.</summary>
        public long LostSamples;

        /// <summary>Set by the driver while the sensor is well.</summary>
        public bool Recovered;

        // Longer than an I2C timeout, so that a row of those is one run.
        private const long RunEndsAfterMicros = 2_500_000;
        private const long RemindAfterMicros = 10_000_000;

        private readonly IBoard _board;
        private long _runEndsAt = long.MinValue, _remindAt;

        // A bit for each kind that has been told in this run.
        private int _kindsTold;

        public FaultLog(IBoard board, MessageHandler say)
        {
            _board = board;
            Say = say;
        }

        /// <summary>Counts a fault without telling of it.</summary>
        public void Count(Fault fault)
        {
            if (Counts[(int)fault] < int.MaxValue)
            {
                Counts[(int)fault]++;
            }
        }

        [OffTick]
        public void Record(Fault fault, string detail = null)
        {
            Count(fault);
            Tell(fault, detail);
        }

        /// <summary>Says that a fault goes on, or has just happened, without counting it.</summary>
        [OffTick]
        public void Tell(Fault fault, string detail = null)
        {
            long now = _board.Microseconds();
            int kind = 1 << (int)fault;
            if (now >= _runEndsAt)
            {
                _kindsTold = 0;
            }

            _runEndsAt = now + RunEndsAfterMicros;
            bool newRun = _kindsTold == 0;
            bool newKind = Recovered && (_kindsTold & kind) == 0;
            if (newRun || newKind || now >= _remindAt)
            {
                _kindsTold |= kind;
                _remindAt = now + RemindAfterMicros;
                Recovered = false;
                string text = FaultText.Of(fault);
                Say(detail == null ? text : text + " " + detail);
            }
        }
    }
}
