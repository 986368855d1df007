using Attitude.Analysis.Kalman;
using Attitude.Analysis.Tuning;
using Attitude.Filters;
using MathNet.Numerics.Distributions;
using static MathNet.Numerics.LinearAlgebra.CreateMatrix;
using static MathNet.Numerics.LinearAlgebra.CreateVector;

namespace Attitude.Tests.Kalman;

/// <summary>The hand-unrolled float filters of the firmware against the general filter, on seeded random cases.</summary>
public class FirmwareFilterProperties
{
    [Fact]
    public void ScalarFilterMatchesTheGeneralFilter()
    {
        for (int seed = 0; seed < 50; seed++)
        {
            var random = new Random(seed);
            float q = Between(random, 1e-8, 1e2), r = Between(random, 1e-6, 1e4), variance = Between(random, 1e-3, 1e4), start = Between(random, 1, 30);
            var firmware = new ScalarFilter(q, r, start, variance);
            var oracle = new KalmanFilter(Dense<double>(1, start), Dense<double>(1, 1, variance));
            var model = new LinearModel(Dense(1, 1, 1.0), Dense(1, 1, 1.0), Dense<double>(1, 1, q), Dense<double>(1, 1, r));
            for (int step = 0; step < 200; step++)
            {
                float measured = (float)Normal.Sample(random, 25, 5);
                oracle.Predict(model);
                oracle.Correct(model, Dense<double>(1, measured));

                AssertNear(oracle.State[0], firmware.Update(measured), 1e-3, seed, step);
                AssertNear(1, firmware.Variance / oracle.Covariance[0, 0], 1e-4, seed, step);
            }
        }
    }

    // Every other case changes its period as it runs. The rest run on long after the firmware has frozen its gains.
    [Fact]
    public void AngleBiasFilterMatchesTheGeneralFilterLessTheDtSquaredTerm()
    {
        for (int seed = 0; seed < 24; seed++)
        {
            var random = new Random(seed);
            var constants = new Constants(Between(random, 1e-6, 1), Between(random, 1e-8, 1), Between(random, 1e-2, 1e2));
            var firmware = new AngleBiasFilter((float)constants.QAngle, (float)constants.QGyro, (float)constants.RAngle);
            var oracle = new KalmanFilter(Dense<double>(2), DenseIdentity<double>(2));
            double angle = 0, bias = Normal.Sample(random, 0, 3);
            float dt = 0;
            LinearModel model = null;
            for (int step = 0; step < 2000; step++)
            {
                if (step == 0 || (seed % 2 == 1 && random.Next(300) == 0))
                {
                    firmware.SetPeriod(dt = Between(random, 0.001, 0.05));
                    model = constants.Model(dt);
                }

                float rate = (float)(Normal.Sample(random, bias, 50) - angle);
                angle += (rate - bias) * dt;
                float measured = (float)Normal.Sample(random, angle, 1);
                PredictAsTheFirmwareDoes(oracle, model, rate);
                var gain = oracle.Correct(model, Dense<double>(1, measured)).Gain;

                AssertNear(oracle.State[0], firmware.Update(rate, measured), 1e-3, seed, step);
                AssertNear(oracle.State[1], firmware.Bias, 1e-3 * Math.Max(1, Math.Abs(oracle.State[1])), seed, step);
                AssertNear(1, firmware.AngleGain / gain[0, 0], 2e-3, seed, step);
                AssertNear(1, firmware.BiasGain / gain[1, 0], 2e-3, seed, step);
            }
        }
    }

    // The whole range that the board accepts, short of filters that need more than a few minutes to settle.
    [Fact]
    public void AngleBiasFilterSettlesNearTheOptimalGain()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            float r = Between(random, 1e-6, 1e6), dt = Between(random, 0.001, 0.05);
            var constants = new Constants(Math.Min(1e6, r * Between(random, 1e-10, 1e3)), Math.Min(1e6, r * Between(random, 1e-10, 1e3)), r);
            var steady = SteadyState.Of(constants.Model(dt));
            double steps = Math.Max(1000, -30 / Math.Log(steady.Poles[^1].Magnitude));
            var firmware = new AngleBiasFilter((float)constants.QAngle, (float)constants.QGyro, r);
            firmware.SetPeriod(dt);
            for (int step = 0; step < Math.Min(steps, 300_000); step++)
            {
                firmware.Update(0, 0);
            }

            // The missing dt² term moves the gains by a share of about the angle gain itself.
            double tolerance = 0.03 + steady.CorrectionGain[0, 0];
            if (steps <= 300_000)
            {
                AssertNear(1, firmware.AngleGain / steady.CorrectionGain[0, 0], tolerance, seed, steps);
                AssertNear(1, firmware.BiasGain / steady.CorrectionGain[1, 0], tolerance, seed, steps);
            }

            // Stable: 0 < α < 2 and 0 < β < 4 − 2α
            Assert.InRange(firmware.AngleGain, float.Epsilon, 1);
            Assert.InRange(-firmware.BiasGain * dt, float.Epsilon, 4 - (2 * firmware.AngleGain));
        }
    }

    // The firmware drops dt²·P11 from P00, unless P would no longer be positive.
    private static void PredictAsTheFirmwareDoes(KalmanFilter oracle, LinearModel model, double rate)
    {
        double dropped = model.F[0, 1] * model.F[0, 1] * oracle.Covariance[1, 1];
        oracle.Predict(model, Dense(1, rate));
        var without = oracle.Covariance - DenseOfDiagonalArray([dropped, 0]);
        oracle.Covariance = without.Determinant() < 0 ? oracle.Covariance : without;
    }

    private static float Between(Random random, double low, double high) => (float)(low * Math.Pow(high / low, random.NextDouble()));

    private static void AssertNear(double expected, double actual, double tolerance, int seed, double step)
    {
        if (!(Math.Abs(expected - actual) <= tolerance))
        {
            Assert.Fail($"Seed {seed}, step {step}: expected {expected}, got {actual}.");
        }
    }
}
