namespace Attitude.Sensor
{
    /// <summary>
    /// Gives each sample its time by the board's clock, and measures the sensor's real sample period. The newest frame in the
    /// FIFO is always less than one period old, so times are counted up by the period and nudged whenever they break that bound.
    /// </summary>
    internal sealed class SampleClock
    {
        /// <summary>The board's clock at time 0, in µs.</summary>
        public long Origin;

        /// <summary>The board's clock at the latest sample, in µs.</summary>
        public long Micros;

        /// <summary>The number of the latest sample, from 0. Lost samples have numbers too.</summary>
        public long Sequence = -1;

        /// <summary>The samples lost since whoever uses them last set this to 0.</summary>
        public long Skipped;

        public long PeriodMicros = NominalMicros;

        /// <summary>What the period is sure not to exceed: that of the worst clock until it has been measured, and then 0.5% more than that.</summary>
        public long LongestPeriodMicros = LongestMicros;

        /// <summary>Whether samples may have been dropped since the latest one.</summary>
        public bool Interrupted = true;

        private const long NominalMicros = 10_000, PeriodMarginMicros = NominalMicros / 200;

        // Wider than the ±5% of the sensor's worst clock source.
        private const long ShortestMicros = 9_300, LongestMicros = 10_700;

        // The largest nudge in a read: times stay evenly spaced to within a tenth of a period.
        private const long LargestNudgeMicros = 1_000;

        // The period is the mean over a span of samples that starts when it is long enough to tell and fades after a minute.
        private const int StepSamples = 100, ShortestSpan = 400, LongestSpan = 6_000;

        private long _markSequence = -1, _markMicros;
        private long _spanSamples, _spanMicros;

        /// <summary>Says when the first sample is due, by the board's clock.</summary>
        public void Start(long origin)
        {
            Origin = origin;
            Micros = origin - PeriodMicros;
        }

        /// <summary>Passes over samples that were lost. Before the first sample none is.</summary>
        public void Skip(long samples)
        {
            Micros += samples * PeriodMicros;
            if (Sequence >= 0)
            {
                Sequence += samples;
                Skipped += samples;
            }
        }

        /// <summary>
        /// Takes the news that the FIFO held <paramref name="frames"/> frames at some moment between two readings of the
        /// board's clock, and skips the samples that must be missing. Returns whether the times now agree with it.
        /// </summary>
        public bool Align(int frames, long before, long after)
        {
            long period = PeriodMicros;
            long newest = Micros + (frames * period);
            long age = before - newest;
            if (Interrupted || age > 3 * period)
            {
                Interrupted = false;
                Skip(age < 0 ? 0 : age / period);
                _markSequence = Sequence;
                _markMicros = Micros;
                return true;
            }

            // The newest frame can be neither older than a period nor from the future.
            long error = 0;
            if (age > period)
            {
                error = age - period;
            }
            else if (newest > after)
            {
                error = after - newest;
            }

            long nudge = Clamp(error, -LargestNudgeMicros, LargestNudgeMicros);
            Micros += nudge;
            return nudge == error;
        }

        /// <summary>Measures the period again if enough samples have come. Returns whether it changed.</summary>
        public bool Measure()
        {
            long samples = Sequence - _markSequence;
            if (samples < StepSamples)
            {
                return false;
            }

            _spanSamples += samples;
            _spanMicros += Micros - _markMicros;
            _markSequence = Sequence;
            _markMicros = Micros;
            if (_spanSamples < ShortestSpan)
            {
                return false;
            }

            long measured = (_spanMicros + (_spanSamples / 2)) / _spanSamples;
            if (_spanSamples > LongestSpan)
            {
                _spanMicros -= measured * (LongestSpan / 2);
                _spanSamples -= LongestSpan / 2;
            }

            long before = PeriodMicros;
            PeriodMicros = Clamp(measured, ShortestMicros, LongestMicros);
            LongestPeriodMicros = PeriodMicros + PeriodMarginMicros;
            return PeriodMicros != before;
        }

        private static long Clamp(long value, long lowest, long highest)
        {
            if (value < lowest)
            {
                return lowest;
            }

            return value > highest ? highest : value;
        }
    }
}
