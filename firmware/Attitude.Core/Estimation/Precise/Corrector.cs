using System;
using static Attitude.Estimation.Precise.NoiseLaw;
using static Attitude.Estimation.Precise.Units;
using static Attitude.Estimation.Precise.Vectors;

namespace Attitude.Estimation.Precise
{
    /// <summary>
    /// Runs the filter on each finished step, one stage with each sample so that no tick is long, and sets the flags.
    /// What it finds corrects the estimate when the next step ends.
    /// </summary>
    internal sealed class Corrector
    {
        /// <summary>Above this standard deviation of the tilt, in rad, the angles are flagged.</summary>
        public const float DoubtedTilt = 2f * Degree;

        public readonly MotionMonitor Motion = new MotionMonitor();
        public readonly ErrorFilter Filter = new ErrorFilter();
        public readonly GyroWatch Watch = new GyroWatch();
        public readonly NoiseLaw Law;

        /// <summary>The stated variance of the tilt about both axes together, in rad².</summary>
        public float TiltVariance = UnknownVariance;

        // A slice ends with the first sample that passes this length, in s, and a step with the first slice that passes the second.
        private const float SliceSeconds = 0.055f, StepSeconds = 0.33f;

        // With this many samples in a step, or fewer, each must run more than one stage.
        private const int FewSamples = 29;

        // What is stated while gravity is being found, in rad²; the sway and heave that count as calm, in g²; and the largest age, in s.
        private const float UnknownVariance = 800f * Degree * Degree, Calm = 0.0025f, OldestAge = 30f;

        // How far a bias that was stored or read off a still board may be off, in rad/s, and the tilt of a still board, in rad.
        private const float KnownBias = 0.3f * Degree, KnownTilt = 0.5f * Degree;

        // For this long after power-on, in s, the bias may still be far off, so settling takes a deviation under the second, in rad.
        private const float EarlySeconds = 5f, EarlyTilt = Degree;

        // After this long, in s, no more is stated than the square of the second, in rad, plus this multiple of the unexplained force².
        private const float CalmSeconds = 2.5f, CalmTilt = 1.1f * Degree, CalmMargin = 9f;

        // The sensor's own noise, which the law's comes on top of, in (g·s)²·s and (rad/s)²·s.
        private const float SlipNoise = 1e-7f, RateNoise = 1e-7f;

        // The first stage of each kind of work.
        private const int ObserveForce = 0, ObserveRates = 1, Weigh = 2, Evaluate = 6, Propagate = 7, PropagateMoving = 11;
        private const int AddWalks = 12, MeasureSlip = 13, MeasureRate = 14, Shrink = 17, Idle = 25;

        private readonly Strapdown _strapdown;
        private readonly Estimator _estimator;
        private int _stage = Idle, _extraStages, _samples;

        // The part of the latest step's turn about the vertical that the filter takes for the gyro's error, in rad.
        private float _falseTurn;

        // The next sample is to be taken as up; the filter must start anew with the next step.
        private bool _align = true, _restart = true;

        public Corrector(Strapdown strapdown, Estimator estimator, short[] table)
        {
            _strapdown = strapdown;
            _estimator = estimator;
            Law = new NoiseLaw(table);
            StartGyro(0f, 0f, 0f, Law.Start(StartBias));
        }

        /// <summary>Whether the filter has been through the latest step.</summary>
        public bool IsIdle => _stage == Idle;

        /// <summary>Starts the gyro's errors anew from a bias in °/s, which has this variance in (rad/s)².</summary>
        public void StartGyro(float x, float y, float z, float variance = KnownBias * KnownBias)
        {
            _strapdown.StartGyro(x, y, z);
            Filter.Forget(State.Rate, 3, variance);
            Filter.Forget(State.Gain, 3, Law.Start(StartGain));
            Filter.Forget(State.CrossGain, 3, ErrorFilter.CrossShare * Law.Start(StartGain));
        }

        /// <summary>Has up found again, from the next sample on. Unless the board has been shaken, that sample is the best first guess.</summary>
        public void LoseLock()
        {
            _align = Law.Means[MotionMonitor.Sway] + Law.Means[MotionMonitor.Heave] < Calm;
            _restart = true;
            Watch.StartsStill = false;
            _strapdown.StartStep(0f, 0f);
            _estimator.Flags = EstimateFlags.Settling;
            Report(UnknownVariance);
        }

        /// <summary>Does one sample's share of the work.</summary>
        public void Work()
        {
            Strapdown strapdown = _strapdown;
            int stages = 1;
            _samples++;
            if (_align)
            {
                _align = false;
                strapdown.AlignWithSlice();
                Report(Watch.StartsStill ? KnownTilt * KnownTilt : UnknownVariance);
            }
            else if (strapdown.SliceSeconds > SliceSeconds)
            {
                // Ending a slice of several samples takes a stage's place.
                stages = strapdown.SliceSeconds > strapdown.Period ? 0 : 1;
                strapdown.EndSlice();
                if (_stage == Idle && strapdown.Summing.Seconds > StepSeconds)
                {
                    EndStep();
                }
            }

            for (stages += _extraStages; stages > 0 && _stage < Idle; stages--)
            {
                _stage++;
                Run(_stage - 1, strapdown.Finished);
            }
        }

        private void EndStep()
        {
            _extraStages = FewSamples / _samples;
            _samples = 0;
            if (!_strapdown.EndStep(_restart))
            {
                LoseLock();
                return;
            }

            Step step = _strapdown.Finished;
            float age = Motion.Latest[MotionMonitor.Age] + step.Seconds;
            Motion.Latest[MotionMonitor.Age] = age < OldestAge ? age : OldestAge;
            if (_restart)
            {
                // What was measured before a loss of lock says nothing about the tilt after it.
                _restart = false;
                Motion.Latest[MotionMonitor.Age] = 0f;
                Filter.Forget(State.SlipX, 2, Law.Start(StartSlip));
                Filter.Forget(State.TiltX, 2, TiltVariance);
                Filter.Forget(State.Cruise, 3, Law.Start(StartCruise));
            }

            Motion.ObserveBody(step);
            float[] correction = Filter.Correction;
            Tilt(Motion.Smooth, correction[State.TiltX], correction[State.TiltY]);
            Tilt(Motion.Slow, correction[State.TiltX], correction[State.TiltY]);
            ErrorFilter.Predict(correction, step, _strapdown.Change);
            _strapdown.Correct(correction, (step.Seconds * Dot(step.AxisZ, correction, State.Rate)) - _falseTurn);
            Array.Clear(correction, 0, State.Count);
            _falseTurn = 0f;
            _stage = ObserveForce;
        }

        private void Run(int stage, Step step)
        {
            float[] variances = Law.Variances;
            switch (stage)
            {
                case >= Shrink:
                    // A short row and a long one
                    Filter.Shrink(stage - Shrink);
                    Filter.Shrink(State.Count - 1 - (stage - Shrink));
                    break;
                case MeasureRate + 2:
                    // The law's part of the noise is real turning, and the filter's estimate of that is −noise · r / s. So yaw holds at rest.
                    Filter.MeasureRate(4, step.AxisZ, step, variances[TurnRate] + RateNoise);
                    _falseTurn = (step.Seconds * Dot(step.AxisZ, step.Rate)) + (variances[TurnRate] * Filter.Surprises[4]);
                    break;
                case >= MeasureRate:
                    Filter.MeasureRate(2 + stage - MeasureRate, stage == MeasureRate ? step.AxisX : step.AxisY, step, variances[TiltRate] + RateNoise);
                    break;
                case MeasureSlip:
                    Filter.MeasureSlip(0, step.SlipX, step, variances[Slip] + SlipNoise);
                    Filter.MeasureSlip(1, step.SlipY, step, variances[Slip] + SlipNoise);
                    break;
                case AddWalks:
                    Walk(step);
                    break;
                case PropagateMoving:
                    Filter.PropagateMoving(step, _strapdown.Change);
                    break;
                case >= Propagate:
                    Filter.Propagate((stage - Propagate) * State.Moving, step, _strapdown.Change);
                    break;
                case Evaluate:
                    Judge(step);
                    break;
                case >= Weigh:
                    Law.Weigh(Motion.Latest, (stage - Weigh) * 5, step.Seconds);
                    break;
                case ObserveRates:
                    Motion.ObserveRates(step, _strapdown, Filter);
                    break;
                default:
                    Motion.ObserveForce(step);
                    if (Motion.IsLost(Law.Means[MotionMonitor.Stretch], _estimator.Flags == EstimateFlags.Settling) && !_restart)
                    {
                        _strapdown.Align(Motion.Slow[0], Motion.Slow[1], Motion.Slow[2]);
                        GiveUp();
                    }

                    break;
            }
        }

        private void Judge(Step step)
        {
            Strapdown s = _strapdown;
            Law.Evaluate();
            Watch.Observe(step.Seconds, Motion, s.BiasSquared, Law.Variances);
            if (Watch.StartsStill)
            {
                // The gyro gives its bias, which made all the yaw so far, and the next sample gives up.
                StartGyro(s.BiasX + (step.Rate[0] * Radian), s.BiasY + (step.Rate[1] * Radian), s.BiasZ + (step.Rate[2] * Radian));
                Motion.Gravity = Motion.Length;
                s.Heading.SetYaw(s.Attitude, 0f);
                GiveUp();
                _align = true;
                Watch.StartsStill = true;
            }
            else if (!_restart)
            {
                Report(StatedVariance());
            }
        }

        // The fitted law is wary of any turning. But a force that has been gravity alone, and has pointed up, leaves little room for error.
        private float StatedVariance()
        {
            float[] m = Law.Means;
            float unexplained = m[MotionMonitor.Sway] + m[MotionMonitor.Push] + m[MotionMonitor.Sag] + m[MotionMonitor.Lift];
            float room = m[MotionMonitor.Age] > CalmSeconds ? (CalmTilt * CalmTilt) + (CalmMargin * unexplained) : UnknownVariance;
            float largest = Watch.HasMoved ? room : m[MotionMonitor.TiltDoubt];
            float stated = Law.Variances[Stated] + Law.Variances[Risk];
            return stated < largest ? stated : largest;
        }

        private void Walk(Step step)
        {
            float[] v = Law.Variances;
            float t = step.Seconds;
            float gain = Watch.GainStep + (t * v[GainWalk]);
            float bias = Watch.BiasStep + (t * (v[BiasWalk] + v[BiasJump]));
            _strapdown.RelaxGains(Filter, t);
            Filter.AddCruiseWalk(t * v[CruiseWalk], t * v[SpeedWalk], _strapdown.Cruise, step);
            if (!Filter.AddWalks(t * v[SlipWalk], t * (v[TiltWalk] + v[TiltJump]), bias, gain) || !_strapdown.IsPlausible())
            {
                // Nonsense input has ruined what was learned.
                StartGyro(0f, 0f, 0f, Law.Start(StartBias));
                GiveUp();
            }
        }

        private void Report(float variance)
        {
            EstimateFlags doubt = _estimator.Flags == EstimateFlags.Settling ? EstimateFlags.Settling : EstimateFlags.Accelerating;
            float limit = doubt == EstimateFlags.Settling && Watch.Seconds < EarlySeconds ? EarlyTilt : DoubtedTilt;
            _estimator.Flags = variance < limit * limit ? EstimateFlags.None : doubt;
            TiltVariance = variance < UnknownVariance ? variance : UnknownVariance;
        }

        // Learns nothing from the latest step.
        private void GiveUp()
        {
            _stage = Idle;
            LoseLock();
        }
    }
}
