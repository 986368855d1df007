namespace Attitude.Estimation.Classic
{
    /// <summary>
    /// Watches a <see cref="RollPitchFilter"/>, and says how far its angles can be trusted. It changes no angle.
    /// To keep the ticks short, it works in small jobs, one in every few samples.
    /// </summary>
    internal sealed class TrustMonitor
    {
        public EstimateFlags Flags = EstimateFlags.Settling;

        // The innovation, averaged over about 0.1 s, tells how far the filter is from the accelerometer.
        private const float DisagreementSeconds = 0.06f;

        // The angles are flagged once the disagreement and the false tilt together are this large.
        private const float DoubtedDegrees = 4f;

        // Settling ends once the filter has agreed with the accelerometer for a while, or has had the time to.
        private const float AgreeingDegrees = 0.4f, AgreeingSeconds = 0.6f, LongestSettlingSeconds = 2.5f;

        // Every other job sets the flags. The false tilt gets four jobs in each round, once the bias has had the time to settle.
        private const float JobSeconds = 0.025f;
        private const int JobsPerRound = 16, WarmUpJobs = 128;

        private readonly RollPitchFilter _filter;
        private readonly FalseTilt _falseTilt = new();

        // Fading sums of the innovations, and the square of their mean, in deg².
        private float _rollSum, _pitchSum, _disagreement;
        private float _sinceJob, _settlingLeft, _agreeingLeft;
        private int _job;

        public TrustMonitor(RollPitchFilter filter) => _filter = filter;

        /// <summary>The variance of the tilt, in deg²: the filter's own on both axes, and what has been seen beyond that.</summary>
        public float Variance => (2f * _filter.Gains.P00) + _disagreement + _falseTilt.Squared;

        /// <summary>Starts anew, as the filter has.</summary>
        public void Restart()
        {
            _job = 0;
            _rollSum = 0f;
            _pitchSum = 0f;
            _settlingLeft = LongestSettlingSeconds;
            _agreeingLeft = AgreeingSeconds;
            Flags = EstimateFlags.Settling;
        }

        /// <summary>Looks at the filter after its latest sample.</summary>
        public void Update()
        {
            RollPitchFilter filter = _filter;
            _rollSum += filter.RollInnovation;
            _pitchSum += filter.PitchInnovation;
            _sinceJob += filter.Gains.Dt;
            if (_sinceJob >= JobSeconds)
            {
                DoNextJob(_sinceJob);
                _sinceJob = 0f;
            }
        }

        private void DoNextJob(float jobSeconds)
        {
            _job++;
            if (_job == WarmUpJobs + JobsPerRound)
            {
                _job = WarmUpJobs;
            }

            RollPitchFilter filter = _filter;
            if (_job % 2 == 0)
            {
                SetFlags(2f * jobSeconds);
                return;
            }

            switch (_job - WarmUpJobs)
            {
                case < 0:
                    _falseTilt.Restart(filter.UpX, filter.UpY, filter.UpZ);
                    break;
                case 1:
                    _falseTilt.TakeAxis(0, filter.BiasX, filter.RateX);
                    break;
                case 3:
                    _falseTilt.TakeAxis(1, filter.BiasY, filter.RateY);
                    break;
                case 5:
                    _falseTilt.TakeAxis(2, filter.BiasZ, filter.RateZ);
                    break;
                case 7:
                    _falseTilt.EndRound(JobsPerRound * jobSeconds);
                    break;
            }
        }

        private void SetFlags(float seconds)
        {
            float fading = seconds / (seconds + DisagreementSeconds);
            float sumToMean = fading * _filter.Gains.Dt / seconds;
            _disagreement = ((_rollSum * _rollSum) + (_pitchSum * _pitchSum)) * sumToMean * sumToMean;
            _rollSum -= fading * _rollSum;
            _pitchSum -= fading * _pitchSum;

            bool trusted = _disagreement + _falseTilt.Squared < DoubtedDegrees * DoubtedDegrees;
            Flags = trusted ? EstimateFlags.None : EstimateFlags.Accelerating;
            if (_settlingLeft > 0f)
            {
                bool agrees = _disagreement < AgreeingDegrees * AgreeingDegrees;
                _agreeingLeft = agrees ? _agreeingLeft - seconds : AgreeingSeconds;
                _settlingLeft = _agreeingLeft > 0f ? _settlingLeft - seconds : 0f;
                Flags |= EstimateFlags.Settling;
            }
        }
    }
}
