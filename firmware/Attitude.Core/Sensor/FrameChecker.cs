using Attitude.Estimation;
using Attitude.Health;

namespace Attitude.Sensor
{
    /// <summary>Turns a frame's bytes into a sample, unless they are garbled, dead or frozen.</summary>
    internal sealed class FrameChecker
    {
        /// <summary>Where the next frame is to be put. It changes with each frame, so that the one before is still at hand.</summary>
        public byte[] Frame = new byte[Register.FrameSize];

        private const int RepeatsAllowed = 8;

        // A shifted or garbled frame shows as a jump in its temperature; this is about 1.2 °C in one sample.
        private const int TemperatureJump = 400;

        // The low-pass filter comes after the clipping and rounds it off, so a reading this near the end counts as clipped.
        private const float Clipped = 32000f * 32000f;

        private readonly SampleClock _clock;
        private readonly SamplePipeline _pipeline;
        private byte[] _previous = new byte[Register.FrameSize];
        private Chip _chip;
        private int _temperature, _repeats, _usualRepeats;
        private long _lastRepeat = long.MinValue;

        public FrameChecker(SampleClock clock, SamplePipeline pipeline)
        {
            _clock = clock;
            _pipeline = pipeline;
        }

        /// <summary>Takes the temperature, in counts, that the first frame must be near, and how many repeats of a frame mean nothing.</summary>
        public void Start(Chip chip, int temperature, int usualRepeats)
        {
            _usualRepeats = usualRepeats;
            _chip = chip;
            _temperature = temperature;
        }

        /// <summary>Passes on the temperature of the latest frame.</summary>
        public void ReportTemperature() => _pipeline.TakeTemperature((_temperature / _chip.CountsPerDegree) + _chip.DegreesAtZero);

        /// <summary>Checks <see cref="Frame"/> and passes it on.</summary>
        public Fault Deliver()
        {
            byte[] f = Frame;
            int temperature = (short)((f[6] << 8) | f[7]);
            int jump = temperature - _temperature;
            if (jump > TemperatureJump || jump < -TemperatureJump)
            {
                return Fault.Garbage;
            }

            float ax = (short)((f[0] << 8) | f[1]), ay = (short)((f[2] << 8) | f[3]), az = (short)((f[4] << 8) | f[5]);
            float gx = (short)((f[8] << 8) | f[9]), gy = (short)((f[10] << 8) | f[11]), gz = (short)((f[12] << 8) | f[13]);
            float size = (ax * ax) + (ay * ay) + (az * az) + (gx * gx) + (gy * gy) + (gz * gz);
            EstimateFlags flags = EstimateFlags.None;
            if (size > Clipped)
            {
                flags = (IsClipped(ax, ay, az) ? EstimateFlags.AccelClipped : 0) | (IsClipped(gx, gy, gz) ? EstimateFlags.GyroClipped : 0);
            }
            else if (size < 7f)
            {
                // All zeros or all ones. Even in free fall, offset and noise read more.
                return size == 0f ? Fault.Frozen : Fault.Garbage;
            }

            _temperature = temperature;
            SampleClock clock = _clock;
            clock.Micros += clock.PeriodMicros;
            clock.Sequence++;
            Frame = _previous;
            _previous = f;
            if (jump == 0 && IsSame(f, Frame))
            {
                // Past the usual repeats, noise may still repeat a frame once, but hardly twice.
                _repeats = (clock.Sequence == _lastRepeat + 1 ? _repeats : -_usualRepeats) + 1;
                _lastRepeat = clock.Sequence;
                if (_repeats > 1)
                {
                    _pipeline.Miss(1);
                    return _repeats == RepeatsAllowed ? Fault.Frozen : Fault.None;
                }

                flags |= _repeats > 0 ? EstimateFlags.Repeated : 0;
            }

            _pipeline.Take(ax, ay, az, gx, gy, gz, flags);
            return Fault.None;
        }

        private static bool IsClipped(float x, float y, float z) => x * x > Clipped || y * y > Clipped || z * z > Clipped;

        // From the second byte, since the first is the one least likely to differ.
        private static bool IsSame(byte[] frame, byte[] other)
        {
            int i = 1;
            while (i < Register.FrameSize && frame[i] == other[i])
            {
                i++;
            }

            return i == Register.FrameSize && frame[0] == other[0];
        }
    }
}
