using Attitude.Estimation;
using Attitude.Filters;
using Attitude.Health;
using Attitude.Sensor;
using Attitude.Settings;
using Attitude.Telemetry;

namespace Attitude
{
    /// <summary>Takes each sample from counts to a printed line: transform, estimator, flags, formatter.</summary>
    internal sealed class SamplePipeline
    {
        public Estimator Estimator;

        /// <summary>Holds the latest sample, in the body frame.</summary>
        public BodyTransform Sample;

        /// <summary>The flags of the latest sample.</summary>
        public EstimateFlags Flags = EstimateFlags.Settling;

        // Stepped ten times a second, these follow the die's warm-up with a lag of 1 s and cut 0.1 °C of noise to a quarter.
        private const float TemperatureQ = 1e-4f, TemperatureR = 1e-2f;

        // Vibration that clips before the low-pass filter shows only as gravity that is too weak: below 0.84 g over half a second.
        // The squares are kept as a fading sum, which is cheaper than a mean.
        private const float GravityKept = 0.98f, FullGravitySum = 1f / (1f - GravityKept), WeakGravitySum = 0.7f * FullGravitySum;

        // A clipped acceleration stays in the estimate for about half a second.
        private const int AccelClipSamples = 50;

        private readonly SampleClock _clock;
        private readonly FaultLog _faults;
        private readonly LineFormatter _formatter;
        private readonly ScalarFilter _temperature = new(TemperatureQ, TemperatureR, 0f, 1e6f);
        private float _gravitySum = FullGravitySum;
        private long _missed;
        private int _accelClipLeft;
        private bool _hasHistory, _lockLost, _gravityWeak;

        public SamplePipeline(SampleClock clock, FaultLog faults, Output output)
        {
            _clock = clock;
            _faults = faults;
            _formatter = new LineFormatter(output, clock);
        }

        /// <summary>Puts the settings into effect. The estimator keeps what it has learned unless it is replaced.</summary>
        public void Configure(FirmwareSettings settings, bool replaceEstimator)
        {
            Sample = new BodyTransform(settings);
            if (replaceEstimator)
            {
                Estimator = Estimators.Create(settings);
                Flags = EstimateFlags.Settling;
                _gravitySum = FullGravitySum;
                FollowClock();
            }

            Estimator.PredictionSeconds = settings.PredictionMs / 1000f;
            _formatter.Configure(settings);
        }

        /// <summary>Keeps the estimator's step at the sensor's real sample period.</summary>
        public void MeasurePeriod()
        {
            if (_clock.Measure())
            {
                FollowClock();
            }
        }

        /// <summary>Keeps a fault that lasts from being forgotten, since the plotter format has no flags.</summary>
        public void Remind()
        {
            if (_gravityWeak || (Flags & (EstimateFlags.GyroClipped | EstimateFlags.AccelClipped)) != 0)
            {
                _faults.Tell(_gravityWeak ? Fault.WeakGravity : (Flags & EstimateFlags.GyroClipped) != 0 ? Fault.GyroClip : Fault.AccelClip);
            }
        }

        /// <summary>Takes a reading of the die temperature, in °C.</summary>
        public void TakeTemperature(float degrees) => _formatter.Temperature = _temperature.Update(degrees);

        /// <summary>Says that <paramref name="count"/> samples are missing before the next one.</summary>
        public void Miss(long count)
        {
            _missed += count;
            _faults.LostSamples += count;
            _hasHistory = true;
        }

        /// <summary>Takes a sample, in the sensor's counts, with what the driver has to say against it.</summary>
        public void Take(float ax, float ay, float az, float gx, float gy, float gz, EstimateFlags flags)
        {
            BodyTransform s = Sample;
            Estimator estimator = Estimator;
            s.Apply(ax, ay, az, gx, gy, gz);
            if (flags != EstimateFlags.None || _hasHistory)
            {
                flags = UpdateInTrouble(flags) | estimator.Flags;
                ax = s.Ax;
                ay = s.Ay;
                az = s.Az;
            }
            else
            {
                estimator.Update(ax = s.Ax, ay = s.Ay, az = s.Az, s.Gx, s.Gy, s.Gz);
                flags = estimator.Flags;
            }

            if ((_gravitySum = (GravityKept * _gravitySum) + (ax * ax) + (ay * ay) + (az * az)) < WeakGravitySum)
            {
                flags |= EstimateFlags.Accelerating;
            }

            if (flags != Flags)
            {
                NoteChange(flags);
            }

            // Written so that it fails for NaN, which the board's interpreter takes as greater than anything.
            float roll = estimator.Roll, pitch = estimator.Pitch;
            if (roll * pitch < 1e5f)
            {
                _formatter.Write(s, roll, pitch, flags);
            }
            else
            {
                Fail();
            }
        }

        [OffTick]
        private static void Fail() => throw new System.InvalidOperationException("an angle is not a number");

        // The update for a sample that is clipped, repeated, or soon after a clip or a gap.
        private EstimateFlags UpdateInTrouble(EstimateFlags flags)
        {
            _accelClipLeft = (flags & EstimateFlags.AccelClipped) != 0 ? AccelClipSamples : _accelClipLeft > 0 ? _accelClipLeft - 1 : 0;
            _hasHistory = _accelClipLeft > 0;
            flags |= (_hasHistory ? EstimateFlags.AccelClipped : 0) | (_missed > 0 ? EstimateFlags.Gap : 0);

            // Over a short gap, this sample's rates stand for the missing ones too.
            float covered = (_missed + 1) * _clock.PeriodMicros * 1e-6f;
            bool bridged = _missed > 0 && covered < Estimator.LongestBridgedGap;
            if (bridged)
            {
                Estimator.SetPeriod(covered);
            }

            if ((_missed > 0 && !bridged) || (flags & EstimateFlags.GyroClipped) != 0)
            {
                Estimator.LoseLock();
                _lockLost = true;
            }

            BodyTransform s = Sample;
            Estimator.Update(s.Ax, s.Ay, s.Az, s.Gx, s.Gy, s.Gz);
            _missed = 0;
            if (bridged)
            {
                FollowClock();
            }

            return flags;
        }

        private void FollowClock() => Estimator.SetPeriod(_clock.PeriodMicros * 1e-6f);

        private void NoteChange(EstimateFlags flags)
        {
            EstimateFlags raised = flags & ~Flags;
            bool weak = _gravitySum < WeakGravitySum;
            Flags = flags;
            RecordIf((raised & EstimateFlags.GyroClipped) != 0, Fault.GyroClip);
            RecordIf((raised & EstimateFlags.AccelClipped) != 0, Fault.AccelClip);
            RecordIf((raised & EstimateFlags.Settling) != 0 && !_lockLost, Fault.LockLost);
            RecordIf(weak && !_gravityWeak, Fault.WeakGravity);
            _gravityWeak = weak;
            _lockLost &= (flags & EstimateFlags.Settling) != 0;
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
