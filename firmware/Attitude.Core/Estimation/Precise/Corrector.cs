using static Attitude.Estimation.Precise.Units;

namespace Attitude.Estimation.Precise
{
    /// <summary>
    /// Runs the filter four times a second, one stage with each sample so that no tick is long, and keeps track of whether
    /// the estimator has lock.
    /// </summary>
    internal sealed class Corrector
    {
        // A step ends with the first sample that reaches this length, in s.
        private const float StepSeconds = 0.245f;

        // Samples longer than this, in s, each run more than one stage.
        private const float StageSeconds = 0.0111f;

        // After a loss of lock the force is averaged for this long, in s, to find up roughly.
        private const float SearchSeconds = 0.45f;

        // Standard deviations with which the filter starts: of the tilt after a search and on a still board (rad), and of the velocity (g·s).
        private const float SearchTilt = 15f * Degree, StillTilt = 0.3f * Degree, StartVelocity = 0.1f, StillVelocity = 0.002f;

        // Settling ends when the tilt's standard deviation falls below the first, and returns above the second; in rad.
        private const float TrustedTilt = 1.5f * Degree, DoubtedTilt = 2.5f * Degree;

        // Lock that is lost twice within this time, in s, with no warning, is blamed on the gyro's bias.
        private const float RelapseSeconds = 12f;

        private readonly Step _step = new Step();
        private readonly RestDetector _rest = new RestDetector();
        private readonly MotionMonitor _motion = new MotionMonitor();
        private readonly Strapdown _strapdown;
        private readonly ErrorFilter _filter;
        private readonly GyroLearner _gyro;
        private readonly Estimator _estimator;

        // The stage that is due, and the one that AlignWithSample has put off.
        private Stage _stage = Stage.AlignWithSample, _postponed = Stage.EndStep;
        private int _row, _extraStages;
        private float _searched, _relapseLeft;

        // Lock was lost since the last step ended; up is being searched for; the tilt is not yet good enough.
        private bool _lost, _searching = true, _settling = true;

        public Corrector(Strapdown strapdown, Estimator estimator)
        {
            _strapdown = strapdown;
            _estimator = estimator;
            _filter = new ErrorFilter(_step);
            _gyro = new GyroLearner(_step, strapdown, _filter);
        }

        // With lock a step goes from EndStep to WatchRest, and perhaps on. Without, Search stands in for Classify to AddNoise.
        private enum Stage
        {
            EndStep,
            Classify,
            Measure,
            CorrectTilt,
            MeasureFirstErrors,
            MeasureOtherErrors,
            CorrectGyro,
            Propagate,
            AddNoise,
            WatchRest,
            MeasureSpin,
            ShrinkBias,
            Search,
            StartFilter,
            TakeBias,
            TakeTilt,
            StartStill,
            Reset,
            AlignWithSample,
        }

        /// <summary>The variance of the tilt about both axes together, in rad².</summary>
        public float TiltVariance => _lost || _searching ? 2f * SearchTilt * SearchTilt : _filter.TiltVariance + _motion.Doubt;

        /// <summary>Has up searched for, from the next sample on. Unless the board has been shaken, that sample is the best first guess.</summary>
        public void LoseLock()
        {
            GiveUp();
            _strapdown.StartStep();
            if (_motion.Calm && _stage != Stage.AlignWithSample)
            {
                _postponed = _stage;
                _stage = Stage.AlignWithSample;
            }
        }

        /// <summary>Does one sample's share of the work.</summary>
        public void Work()
        {
            // After a very long sample nothing is left for later.
            int left = _extraStages;
            float seconds = _strapdown.Seconds;
            while (_stage != Stage.EndStep || seconds > StepSeconds)
            {
                _stage = Run();
                if (--left < 0 && seconds < 2f * StepSeconds)
                {
                    return;
                }

                seconds = _strapdown.Seconds;
            }
        }

        // Runs the stage that is due, and returns the next.
        private Stage Run()
        {
            ErrorFilter filter = _filter;
            switch (_stage)
            {
                case Stage.AlignWithSample:
                    _strapdown.AlignWithSample();
                    return _postponed;
                case Stage.EndStep:
                    return EndStep();
                case Stage.Classify:
                    return Classify();
                case Stage.Measure:
                    filter.Measure(_motion.Noise(_step, filter.VelocityVariance, _settling), _motion.Shift);
                    return Stage.CorrectTilt;
                case Stage.CorrectTilt:
                    Correct(filter.TiltX, filter.TiltY);
                    _strapdown.CorrectVelocity(filter.VelocityX, filter.VelocityY);
                    return Stage.MeasureFirstErrors;
                case Stage.MeasureFirstErrors:
                    filter.MeasureGyro(0, 4);
                    return Stage.MeasureOtherErrors;
                case Stage.MeasureOtherErrors:
                    filter.MeasureGyro(4, ErrorFilter.GyroErrors);
                    return Stage.CorrectGyro;
                case Stage.CorrectGyro:
                    Correct(filter.GyroTiltX, filter.GyroTiltY);
                    _row = 0;
                    return _strapdown.CorrectGyro(filter.GyroCorrection) ? Stage.Propagate : Stage.Reset;
                case Stage.Propagate:
                    filter.Propagate(_row);
                    return ++_row < ErrorFilter.GyroErrors ? Stage.Propagate : Stage.AddNoise;
                case Stage.AddNoise:
                    return AddNoise();
                case Stage.WatchRest:
                    return WatchRest();
                case Stage.MeasureSpin:
                    _gyro.MeasureSpin();
                    _row = 0;
                    return Stage.ShrinkBias;
                case Stage.ShrinkBias:
                    filter.ShrinkBias(_row);
                    return ++_row < 3 ? Stage.ShrinkBias : Stage.EndStep;
                case Stage.Search:
                    return Search();
                case Stage.StartFilter:
                    _searching = false;
                    _motion.Restart();
                    filter.ForgetTilt(SearchTilt * SearchTilt, StartVelocity * StartVelocity);
                    return Stage.WatchRest;
                case Stage.TakeBias:
                    _gyro.TakeBias();
                    return Stage.TakeTilt;
                case Stage.TakeTilt:
                    _strapdown.AlignWithBody(_step.AccelX, _step.AccelY, _step.AccelZ);
                    _strapdown.ForgetVelocity();
                    return Stage.StartStill;
                case Stage.StartStill:
                    _searching = false;
                    _motion.RestartStill(_step);
                    filter.ForgetTilt(StillTilt * StillTilt, StillVelocity * StillVelocity);
                    SetFlags(false);
                    return Stage.EndStep;
                default:
                    _gyro.Reset();
                    GiveUp();
                    return Stage.EndStep;
            }
        }

        private Stage EndStep()
        {
            // The shortest period counts, so that bridging a few lost samples does not make ticks longer.
            float period = _strapdown.ShortestPeriod;
            _extraStages = (int)((period < 1f ? period : 1f) / StageSeconds);
            if (!_strapdown.EndStep(_step))
            {
                GiveUp();
                return Stage.EndStep;
            }

            if (_lost)
            {
                _lost = false;
                _searching = true;
                _searched = 0f;
            }

            return _searching ? Stage.Search : Stage.Classify;
        }

        private Stage Classify()
        {
            bool lost = _motion.Observe(_step, _filter.TiltVariance, _rest.Still, _settling);
            SetFlags(_settling || lost);
            if (!lost)
            {
                _relapseLeft -= _relapseLeft > 0f ? _step.Seconds : 0f;
                return Stage.Measure;
            }

            if (_relapseLeft > 0f)
            {
                _gyro.DoubtBias();
            }

            _relapseLeft = RelapseSeconds;
            _searching = true;
            _searched = 0f;
            return Stage.Search;
        }

        private void Correct(float tiltX, float tiltY)
        {
            _strapdown.CorrectTilt(tiltX, tiltY);
            _motion.Correct(tiltX, tiltY);
        }

        private Stage AddNoise()
        {
            if (!_filter.AddNoise(_motion.TiltNoise, _gyro.BiasNoise + _motion.BiasNoise))
            {
                return Stage.Reset;
            }

            SetFlags(_filter.TiltVariance > (_settling ? TrustedTilt * TrustedTilt : DoubtedTilt * DoubtedTilt));
            return Stage.WatchRest;
        }

        private Stage Search()
        {
            MotionMonitor motion = _motion;
            float t = _step.Seconds, searched = _searched += t;
            if (motion.Search(_step, searched > t ? t / searched : 1f))
            {
                _strapdown.Align(motion.ForceX, motion.ForceY, motion.ForceZ);
                motion.Align();
            }

            _strapdown.ForgetVelocity();
            return searched > SearchSeconds ? Stage.StartFilter : Stage.WatchRest;
        }

        // A still board needs no filter: the accelerometer gives its tilt, and the gyro its bias.
        private Stage WatchRest()
        {
            RestDetector rest = _rest;
            rest.Observe(_step, _strapdown);
            bool canStart = _settling && rest.Still && !_lost && _searched > 0f && !_motion.Accelerating;
            if (rest.BiasIsWrong || (canStart && !_gyro.KnowsBias))
            {
                SetFlags(true);
                return Stage.TakeBias;
            }

            if (canStart && rest.Level)
            {
                return Stage.TakeTilt;
            }

            return !_searching && _gyro.Observe(rest, _settling, _motion.Accelerating) ? Stage.MeasureSpin : Stage.EndStep;
        }

        private void GiveUp()
        {
            _lost = _settling = true;
            _estimator.Flags = EstimateFlags.Settling;
        }

        private void SetFlags(bool settling)
        {
            _settling = settling || _lost;
            _estimator.Flags = _settling ? EstimateFlags.Settling : _motion.Accelerating ? EstimateFlags.Accelerating : EstimateFlags.None;
        }
    }
}
