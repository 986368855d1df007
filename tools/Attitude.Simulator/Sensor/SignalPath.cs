using System;

namespace Attitude.Simulator
{
    /// <summary>Three axes of a simulated sensor, from the true value to counts: errors, clipping, low-pass filter, noise, rounding.</summary>
    internal sealed class SignalPath
    {
        private const double StepSeconds = 0.001;

        private readonly SensorTraits _traits;
        private readonly RandomSource _random;
        private readonly int _first;
        private readonly double _noiseDensity;
        private readonly double[] _value = new double[3], _z1 = new double[3], _z2 = new double[3];
        private double _countsPerUnit, _noise, _b0, _a1, _a2;

        /// <param name="traits">The part's errors.</param>
        /// <param name="random">The source of its noise.</param>
        /// <param name="first">0 for the accelerometer, 3 for the gyro.</param>
        /// <param name="noiseDensity">In g or °/s per √Hz.</param>
        public SignalPath(SensorTraits traits, RandomSource random, int first, double noiseDensity)
        {
            _traits = traits;
            _random = random;
            _first = first;
            _noiseDensity = noiseDensity;
        }

        /// <summary>What the self-test adds to each axis now, in g or °/s.</summary>
        public double[] Push { get; } = new double[3];

        public static double Clip(double value, double lowest, double highest)
        {
            if (value < lowest)
            {
                return lowest;
            }

            return value > highest ? highest : value;
        }

        public void Configure(double countsPerUnit, double bandwidthHz)
        {
            _countsPerUnit = countsPerUnit;
            _noise = _noiseDensity * Math.Sqrt(bandwidthHz);

            // The datasheets give only bandwidth and delay. A second-order Butterworth filter has about the MPU6050's delay.
            double k = Math.Tan(Math.PI * bandwidthHz * StepSeconds);
            double norm = 1 / (1 + (Math.Sqrt(2) * k) + (k * k));
            _b0 = k * k * norm;
            _a1 = 2 * ((k * k) - 1) * norm;
            _a2 = (1 - (Math.Sqrt(2) * k) + (k * k)) * norm;
        }

        public void Step(double[] truth, bool filter)
        {
            double limit = 32768 / _countsPerUnit;
            for (int i = 0; i < 3; i++)
            {
                double sensed = (truth[_first + i] * _traits.Scale[_first + i]) + _traits.Offset[_first + i] + Push[i];
                double x = Clip(sensed, -limit, limit);
                double y = x;
                if (filter)
                {
                    y = (_b0 * x) + _z1[i];
                    _z1[i] = (2 * _b0 * x) - (_a1 * y) + _z2[i];
                    _z2[i] = (_b0 * x) - (_a2 * y);
                }

                _value[i] = y;
            }
        }

        public double Counts(int axis) => (_value[axis] + (_noise * _traits.Noise * _random.Normal())) * _countsPerUnit;
    }
}
