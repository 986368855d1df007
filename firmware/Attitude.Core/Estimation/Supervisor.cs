using Attitude.Health;
using Attitude.Sensor;
using Attitude.Settings;

namespace Attitude.Estimation
{
    /// <summary>Feeds the estimator, takes it across gaps and clipping, and joins its flags with the driver's.</summary>
    internal sealed class Supervisor
    {
        public Estimator Estimator;

        /// <summary>The flags of the latest sample.</summary>
        public EstimateFlags Flags = EstimateFlags.Settling;

        // Vibration that clips before the low-pass filter shows only as gravity that is too weak: below 0.84 g over half a second.
        // The squares are kept as a fading sum, which is cheaper than a mean.
        private const float GravityKept = 0.98f, FullGravitySum = 1f / (1f - GravityKept), WeakGravitySum = 0.7f * FullGravitySum;

        // The datasheet's bound on the accelerometer's offsets across the board, in g.
        private const float UncalibratedTolerance = 0.05f;

        // A clipped acceleration stays in the estimate for about half a second.
        private const int AccelClipSamples = 50;

        private readonly SampleClock _clock;
        private readonly FaultLog _faults;
        private float _gravitySum = FullGravitySum;
        private int _accelClipLeft;
        private bool _settlingIsExpected, _gravityWeak;

        public Supervisor(SampleClock clock, FaultLog faults)
        {
            _clock = clock;
            _faults = faults;
        }

        /// <summary>The length of the acceleration over the last half second, in g.</summary>
        public float Gravity => (float)System.Math.Sqrt(_gravitySum / FullGravitySum);

        /// <summary>How far the accelerometer may be off with these settings, in g: as far as the datasheet allows until they hold a calibration.</summary>
        public static float ToleranceOf(FirmwareSettings s)
        {
            bool hasOffsets = s.AccelOffsetX != 0f || s.AccelOffsetY != 0f || s.AccelOffsetZ != 0f;
            bool hasScales = s.AccelScaleX != 1f || s.AccelScaleY != 1f || s.AccelScaleZ != 1f;
            return hasOffsets || hasScales ? 0f : UncalibratedTolerance;
        }

        /// <summary>Puts the settings into effect. The estimator keeps what it has learned unless it is replaced.</summary>
        public void Configure(FirmwareSettings s, bool replaceEstimator)
        {
            if (replaceEstimator)
            {
                // The heap need not hold both.
                Estimator = null;
                Estimator = Estimators.Create(s);
                Flags = EstimateFlags.Settling;
                _gravitySum = FullGravitySum;
                FollowClock();
            }

            Estimator.AccelTolerance = ToleranceOf(s);
            Estimator.PredictionSeconds = s.PredictionMs / 1000f;
        }

        /// <summary>Keeps the estimator's step at the sensor's real sample period, and a lasting fault in mind, since the plotter format has no flags.</summary>
        public void Review()
        {
            bool periodChanged = _clock.Measure();
            if (periodChanged)
            {
                FollowClock();
            }

            if (_gravityWeak)
            {
                _faults.Tell(Fault.WeakGravity);
            }
            else if ((Flags & EstimateFlags.GyroClipped) != 0)
            {
                _faults.Tell(Fault.GyroClip);
            }
            else if ((Flags & EstimateFlags.AccelClipped) != 0)
            {
                _faults.Tell(Fault.AccelClip);
            }
        }

        /// <summary>Takes a sample in the body frame, with what the driver has to say against it. Returns the estimate's flags.</summary>
        public EstimateFlags Update(BodyTransform sample, SampleFlags doubts)
        {
            Estimator estimator = Estimator;
            float ax = sample.Ax, ay = sample.Ay, az = sample.Az;
            EstimateFlags flags = EstimateFlags.None;
            if (_clock.Skipped == 0 && doubts == SampleFlags.None && _accelClipLeft == 0)
            {
                estimator.Update(ax, ay, az, sample.Gx, sample.Gy, sample.Gz);
            }
            else
            {
                flags = UpdateInTrouble(sample, (EstimateFlags)doubts);
            }

            flags |= estimator.Flags;
            _gravitySum = (GravityKept * _gravitySum) + (ax * ax) + (ay * ay) + (az * az);
            if (_gravitySum < WeakGravitySum)
            {
                flags |= EstimateFlags.Accelerating;
            }

            if (flags != Flags)
            {
                NoteChange(flags);
            }

            // Written so that it is false for NaN, which the board's interpreter takes as greater than anything.
            bool areNumbers = estimator.Roll * estimator.Pitch < 1e5f;
            if (!areNumbers)
            {
                Fail();
            }

            return flags;
        }

        [OffTick]
        private static void Fail() => throw new System.InvalidOperationException("an angle is not a number");

        // The update for a sample that is clipped, repeated, after a gap or soon after a clip.
        private EstimateFlags UpdateInTrouble(BodyTransform sample, EstimateFlags flags)
        {
            if ((flags & EstimateFlags.AccelClipped) != 0)
            {
                _accelClipLeft = AccelClipSamples;
            }
            else if (_accelClipLeft > 0)
            {
                _accelClipLeft--;
            }

            if (_accelClipLeft > 0)
            {
                flags |= EstimateFlags.AccelClipped;
            }

            if ((flags & EstimateFlags.GyroClipped) != 0)
            {
                LoseLock();
            }

            if (_clock.Skipped > 0)
            {
                flags |= EstimateFlags.Gap;
                UpdateAfterGap(sample);
            }
            else
            {
                Feed(sample);
            }

            return flags;
        }

        private void UpdateAfterGap(BodyTransform sample)
        {
            long missed = _clock.Skipped;
            _clock.Skipped = 0;
            _faults.LostSamples += missed;
            float seconds = (missed + 1) * _clock.PeriodMicros * 1e-6f;
            if (seconds < Estimator.LongestBridgedGap)
            {
                // Over a short gap, this sample's rates stand for the missing ones too.
                Estimator.SetPeriod(seconds);
                Feed(sample);
                FollowClock();
            }
            else
            {
                LoseLock();
                Feed(sample);
            }
        }

        private void Feed(BodyTransform sample) => Estimator.Update(sample.Ax, sample.Ay, sample.Az, sample.Gx, sample.Gy, sample.Gz);

        private void LoseLock()
        {
            Estimator.LoseLock();
            _settlingIsExpected = true;
        }

        private void FollowClock() => Estimator.SetPeriod(_clock.PeriodMicros * 1e-6f);

        private void NoteChange(EstimateFlags flags)
        {
            EstimateFlags raised = flags & ~Flags;
            bool weak = _gravitySum < WeakGravitySum;
            Flags = flags;
            RecordIf((raised & EstimateFlags.GyroClipped) != 0, Fault.GyroClip);
            RecordIf((raised & EstimateFlags.AccelClipped) != 0, Fault.AccelClip);
            RecordIf((raised & EstimateFlags.Settling) != 0 && !_settlingIsExpected, Fault.LockLost);
            RecordIf(weak && !_gravityWeak, Fault.WeakGravity);
            _gravityWeak = weak;
            if ((flags & EstimateFlags.Settling) == 0)
            {
                _settlingIsExpected = false;
            }
        }

        private void RecordIf(bool happened, Fault fault)
        {
            if (happened)
            {
                _faults.Record(fault);
            }
        }
    }
}
