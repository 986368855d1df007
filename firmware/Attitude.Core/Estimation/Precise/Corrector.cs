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
        public readonly BiasWatch Watch = new BiasWatch();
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

        // The sensor's own noise, which the law's comes on top of, in (g·s)²·s and (rad/s)²·s.
        private const float SlipNoise = 1e-7f, RateNoise = 1e-7f;

        // The first stage of each kind of work.
        private const int ObserveForce = 0, ObserveRates = 1, Weigh = 2, Evaluate = 6, Propagate = 7, AddWalks = 12, MeasureSlip = 13;
        private const int MeasureRate = 14, Shrink = 17, Idle = 25;

        private readonly Strapdown _strapdown;
        private readonly Estimator _estimator;
        private int _stage = Idle, _extraStages, _samples;

        // The part of the latest step's turn about the vertical that the filter takes for the gyro's error, in rad.
        private float _falseTurn, _biasDoubt;

        // The next sample is to be taken as up; the filter must start anew with the next step.
        private bool _align = true, _restart = true;

        public Corrector(Strapdown strapdown, Estimator estimator, float[] table)
        {
            _strapdown = strapdown;
            _estimator = estimator;
            Law = new NoiseLaw(table);
            ForgetGyro();
        }

        /// <summary>Whether the filter has been through the latest step.</summary>
        public bool IsIdle => _stage == Idle;

        /// <summary>Starts the gyro's errors anew from a known bias, in °/s.</summary>
        public void TakeBias(float x, float y, float z)
        {
            _strapdown.StartGyro(x, y, z);
            Filter.ForgetGyro(KnownBias * KnownBias, Law.Start(StartGain));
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
                Filter.Forget(State.TiltX, 2, Watch.StartsStill ? KnownTilt * KnownTilt : Law.Start(StartTilt));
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
                    Filter.MeasureSlip(step, variances[Slip] + SlipNoise);
                    break;
                case AddWalks:
                    Walk(step);
                    break;
                case >= Propagate:
                    Filter.Propagate((stage - Propagate) * State.Moving, step, _strapdown.Change);
                    break;
                case Evaluate:
                    Law.Evaluate();
                    break;
                case >= Weigh:
                    Law.Weigh(Motion.Latest, (stage - Weigh) * 5, step.Seconds);
                    break;
                case ObserveRates:
                    Motion.ObserveRates(step, _strapdown, Filter);
                    WatchBias(step);
                    break;
                default:
                    Motion.ObserveForce(step);
                    if (Motion.IsUpsideDown && !_restart)
                    {
                        _strapdown.Align(Motion.Slow[0], Motion.Slow[1], Motion.Slow[2]);
                        GiveUp();
                    }

                    break;
            }
        }

        private void WatchBias(Step step)
        {
            _biasDoubt = Watch.WatchTemperature(step.Seconds) + Watch.WatchStillness(step.Seconds, Motion);
            if (Watch.StartsStill)
            {
                // The gyro gives its bias, which made all the yaw so far, and the next sample gives up.
                Strapdown s = _strapdown;
                TakeBias(s.BiasX + (step.Rate[0] * Radian), s.BiasY + (step.Rate[1] * Radian), s.BiasZ + (step.Rate[2] * Radian));
                Motion.Gravity = Motion.Length;
                s.Heading.SetYaw(s.Attitude, 0f);
                GiveUp();
                _align = true;
                Watch.StartsStill = true;
            }
        }

        private void Walk(Step step)
        {
            float[] v = Law.Variances;
            v[TurnRate] = Watch.IsResting ? 0f : v[TurnRate];
            float t = step.Seconds, bias = _biasDoubt + (t * (v[BiasWalk] + v[BiasJump] + (Law.Start(Warming) * Watch.Warming)));
            float gain = (t * v[GainWalk]) + Watch.WatchQuality(_strapdown.BiasSquared, Motion);
            Filter.AddCruiseWalk(t * v[CruiseWalk], t * v[SpeedWalk], _strapdown.Cruise, step);
            if (!Filter.AddWalks(t * v[SlipWalk], t * (v[TiltWalk] + v[TiltJump]), bias, gain) || !_strapdown.IsPlausible())
            {
                // Nonsense input has ruined what was learned.
                ForgetGyro();
                GiveUp();
            }

            if (!_restart)
            {
                Report(v[Stated] + v[Risk]);
            }
        }

        private void Report(float variance)
        {
            EstimateFlags doubt = _estimator.Flags == EstimateFlags.Settling ? EstimateFlags.Settling : EstimateFlags.Accelerating;
            _estimator.Flags = variance < DoubtedTilt * DoubtedTilt ? EstimateFlags.None : doubt;
            TiltVariance = variance < UnknownVariance ? variance : UnknownVariance;
        }

        // Learns nothing from the latest step.
        private void GiveUp()
        {
            _stage = Idle;
            LoseLock();
        }

        private void ForgetGyro()
        {
            _strapdown.StartGyro(0f, 0f, 0f);
            Filter.ForgetGyro(Law.Start(StartBias), Law.Start(StartGain));
        }
    }
}
