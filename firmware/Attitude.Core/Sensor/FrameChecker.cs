using System;

namespace Attitude.Sensor
{
    /// <summary>What a frame looks like.</summary>
    internal enum Verdict
    {
        Good,

        /// <summary>It is far from the one before, as after a knock, but also after a change of range or a broken read.</summary>
        Step,

        /// <summary>It is one repeat too many to be believed, and too few to call the sensor frozen.</summary>
        Stale,
        Frozen,
        Garbled,
    }

    /// <summary>Turns a frame's bytes into a sample, and judges it by the frames before it.</summary>
    internal sealed class FrameChecker
    {
        public readonly Sample Sample = new();

        /// <summary>The latest frame's temperature, in counts.</summary>
        public int Temperature;

        private const int RepeatsAllowed = 8;

        // A shifted or garbled frame shows as a jump in its temperature; this is about 1.2 °C in one sample.
        private const int TemperatureJump = 400;

        // The low-pass filter comes after the clipping and rounds it off, so a reading this near the end counts as clipped.
        private const float Clipped = 32000f * 32000f;

        // Each limit is a fading sum of the squared changes from frame to frame, and so a multiple of their recent mean: 16 times for
        // the gyro's vector, and 32 for the accelerometer's squared length. The floor is for a sensor so quiet that it rarely changes by a count.
        private const float GyroKept = 15f / 16f, AccelKept = 31f / 32f, Floor = 16f;

        private float _accelLimit, _gyroLimit, _accelSquared;
        private int _repeats, _usualRepeats;

        /// <summary>The noise on one axis of the accelerometer, in counts. Motion adds to it.</summary>
        public float AccelNoise => (float)Math.Sqrt(_accelLimit * (1f - AccelKept) / ((8f * _accelSquared) + 1f));

        /// <summary>The same for the gyro.</summary>
        public float GyroNoise => (float)Math.Sqrt(_gyroLimit * (1f - GyroKept) / 6f);

        /// <summary>Takes a frame for the first to be judged by, and how many repeats of a frame mean nothing. Returns whether it is a reading.</summary>
        public bool Start(byte[] frame, int usualRepeats)
        {
            _usualRepeats = usualRepeats;
            Temperature = (short)((frame[6] << 8) | frame[7]);
            Verdict verdict = Check(frame);

            // The limits start from a still sensor's at the widest ranges. The FIFO may hold this very frame.
            _accelLimit = 3e10f;
            _gyroLimit = 35f;
            _repeats--;
            return verdict <= Verdict.Step;
        }

        /// <summary>Fills <see cref="Sample"/> from the frame at the start of a buffer.</summary>
        public Verdict Check(byte[] frame)
        {
            float ax = (short)((frame[0] << 8) | frame[1]);
            float ay = (short)((frame[2] << 8) | frame[3]);
            float az = (short)((frame[4] << 8) | frame[5]);
            int temperature = (short)((frame[6] << 8) | frame[7]);
            float gx = (short)((frame[8] << 8) | frame[9]);
            float gy = (short)((frame[10] << 8) | frame[11]);
            float gz = (short)((frame[12] << 8) | frame[13]);

            Sample sample = Sample;
            float gxChange = gx - sample.Gx;
            float gyChange = gy - sample.Gy;
            float gzChange = gz - sample.Gz;
            sample.Ax = ax;
            sample.Ay = ay;
            sample.Az = az;
            sample.Gx = gx;
            sample.Gy = gy;
            sample.Gz = gz;

            // An empty FIFO, a sleeping sensor and an undriven line each give one byte again and again.
            if (ax == az && ax == ay && ax == gx && ax == gy && ax == gz)
            {
                return ax == 0f ? Verdict.Frozen : Verdict.Garbled;
            }

            int warming = temperature - Temperature;
            if (warming > TemperatureJump || warming < -TemperatureJump)
            {
                return Verdict.Garbled;
            }

            float accelSquared = (ax * ax) + (ay * ay) + (az * az);
            float accelChange = accelSquared - _accelSquared;
            Temperature = temperature;
            _accelSquared = accelSquared;

            // No axis can have clipped unless all six together are that large.
            float allSquared = accelSquared + (gx * gx) + (gy * gy) + (gz * gz);
            sample.Flags = allSquared < Clipped ? SampleFlags.None : ClipFlags(sample);

            float accelStep = accelChange * accelChange;
            float gyroStep = (gxChange * gxChange) + (gyChange * gyChange) + (gzChange * gzChange);
            if (warming == 0 && accelStep + gyroStep == 0f)
            {
                return JudgeRepeat();
            }

            _repeats = 0;
            if (accelStep <= _accelLimit && gyroStep < _gyroLimit + Floor)
            {
                _accelLimit = (AccelKept * _accelLimit) + accelStep;
                _gyroLimit = (GyroKept * _gyroLimit) + gyroStep;
                return Verdict.Good;
            }

            _accelLimit = Raised(_accelLimit, accelStep, Floor * accelSquared);
            _gyroLimit = Raised(_gyroLimit, gyroStep, Floor);
            return Verdict.Step;
        }

        // One step raises a limit only so far, or it would hide the next.
        private static float Raised(float limit, float step, float floor)
        {
            float largestRise = (3f * limit) + floor;
            return limit + (step < largestRise ? step : largestRise);
        }

        private static SampleFlags ClipFlags(Sample sample)
        {
            SampleFlags accel = IsClipped(sample.Ax, sample.Ay, sample.Az) ? SampleFlags.AccelClipped : SampleFlags.None;
            SampleFlags gyro = IsClipped(sample.Gx, sample.Gy, sample.Gz) ? SampleFlags.GyroClipped : SampleFlags.None;
            return accel | gyro;
        }

        private static bool IsClipped(float x, float y, float z) => x * x > Clipped || y * y > Clipped || z * z > Clipped;

        // Past the usual repeats, noise may still repeat a frame once, but hardly twice.
        private Verdict JudgeRepeat()
        {
            _repeats++;
            int excess = _repeats - _usualRepeats;
            if (excess > 0)
            {
                Sample.Flags |= SampleFlags.Repeated;
            }

            return excess switch
            {
                <= 1 => Verdict.Good,
                < RepeatsAllowed => Verdict.Stale,
                _ => Verdict.Frozen,
            };
        }
    }
}
