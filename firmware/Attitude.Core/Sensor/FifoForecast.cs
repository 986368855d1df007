namespace Attitude.Sensor
{
    /// <summary>
    /// Knows how many frames are sure to be in the FIFO without asking it. The sensor adds at least one in each longest period, so
    /// <code>waiting = counted + time since the count / longest period − taken</code>
    /// </summary>
    internal sealed class FifoForecast
    {
        /// <summary>The timer's period, in µs.</summary>
        public const long TickMicros = 10_000;

        /// <summary>False until the FIFO has been counted, and after a fault.</summary>
        public bool Holds;

        /// <summary>The frames that have been read since the count.</summary>
        public int Taken;

        private const long JitterMicros = 300, MostTicks = 50;

        private int _counted;
        private long _countedAt, _longestPeriod;

        /// <summary>Starts from a count. The times are in µs.</summary>
        public void Start(int counted, long countedAt, long longestPeriod)
        {
            _counted = counted;
            _countedAt = countedAt;
            _longestPeriod = longestPeriod;
            Taken = 0;
            Holds = true;
        }

        public long Waiting(long now) => _counted + ((now - _countedAt) / _longestPeriod) - Taken;

        /// <summary>When to count again, given the start of the tick that counted.</summary>
        public long RenewalTime(long tickStart)
        {
            // The longest period is longer than a tick, so with each tick the sum promises its next frame a little later. Once that
            // has used up the time from the count to the next tick, a tick would be promised nothing. Renew it one tick before.
            long headStart = tickStart + TickMicros - JitterMicros - _countedAt;
            long lossPerTick = _longestPeriod - TickMicros;
            long ticks = lossPerTick > 0 ? (headStart / lossPerTick) - 1 : MostTicks;
            if (ticks > MostTicks)
            {
                ticks = MostTicks;
            }

            // Half a tick more, so that the timer's jitter does not decide which tick it is.
            return tickStart + (ticks * TickMicros) + (TickMicros / 2);
        }
    }
}
