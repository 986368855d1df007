using Attitude.Analysis.Kalman;
using Attitude.Analysis.Tuning;
using MathNet.Numerics.LinearAlgebra;
using static MathNet.Numerics.LinearAlgebra.CreateMatrix;
using static MathNet.Numerics.LinearAlgebra.CreateVector;

namespace Attitude.Tests.Kalman;

public class KalmanFilterTests
{
    [Fact]
    public void DoesTheStepThatCanBeDoneByHand()
    {
        var model = new LinearModel(One(1), One(1), One(16), One(16));
        var filter = new KalmanFilter(Dense([23.0]), One(9));
        filter.Predict(model);
        Correction correction = filter.Correct(model, Dense([25.0]));

        Assert.Equal(25.0 / 41, correction.Gain[0, 0], 1e-12);
        Assert.Equal((2, 41), (correction.Innovation[0], correction.InnovationCovariance[0, 0]));
        Assert.Equal(24.22, filter.State[0], 0.005);
        Assert.Equal(3.12, Math.Sqrt(filter.Covariance[0, 0]), 0.005);
    }

    [Fact]
    public void ForecastsWithAControlInputAndLeavesTheFilterAlone()
    {
        var filter = new KalmanFilter(Dense([10.0, 2]), DenseIdentity<double>(2));
        KalmanFilter ahead = filter.Forecast(new Constants(0.01, 0, 1).Model(), 100, Dense([7.0]));

        Assert.Equal(15, ahead.State[0], 1e-9);
        Assert.Equal(3, ahead.Covariance[0, 0], 1e-9);
        Assert.Equal([10, 2], filter.State);
    }

    [Fact]
    public void TheExtendedFormIdentifiesAParameter()
    {
        // x ← a x + 1 with a unknown, measured as x²
        var filter = new KalmanFilter(Dense([1.0, 0.5]), DenseOfDiagonalArray([0.01, 1]));
        double truth = 1;
        for (int step = 0; step < 200; step++)
        {
            truth = (0.8 * truth) + 1;
            filter.Predict(x => Dense([(x[1] * x[0]) + 1, x[1]]), x => DenseOfRowArrays([x[1], x[0]], [0, 1]), DenseOfDiagonalArray([1e-4, 1e-6]));
            filter.Correct(Dense([truth * truth]), x => Dense([x[0] * x[0]]), x => DenseOfRowArrays([2 * x[0], 0]), One(0.01));
        }

        Assert.Equal(0.8, filter.State[1], 1e-4);
    }

    [Fact]
    public void RefusesAnInputWithoutBAndAMeasurementWithoutVariance()
    {
        var model = new LinearModel(One(1), One(1), One(0), One(0));
        var filter = new KalmanFilter(Dense([1.0]), One(0));

        Assert.Throws<ArgumentException>(() => filter.Predict(model, Dense([1.0])));
        Assert.Throws<ArgumentException>(() => filter.Correct(model, Dense([2.0])));
    }

    [Fact]
    public void SteadyStateOfTheDefaultConstants()
    {
        var steady = SteadyState.Of(Constants.Default.Model());

        AssertNear(DenseOfRowArrays([0.030691, -0.039901], [-0.039901, 0.233756]), steady.Covariance, 1e-6);
        AssertNear(DenseOfColumnArrays([0.057832, -0.075186]), steady.CorrectionGain, 1e-6);
        Assert.Equal([0.960404, 0.981011], steady.Poles.Select(pole => Math.Round(pole.Real, 6)));
        Assert.True(steady.IsStable);
    }

    [Fact]
    public void SteadyStateIsWhereTheRiccatiRecursionEnds()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            int n = 1 + (seed % 4), m = 1 + (seed % 2);
            Matrix<double> f = Random<double>(n, n, seed) * 0.7, h = Random<double>(m, n, seed + 100), root = Random<double>(n + m, n + m + 2, seed + 200);
            Matrix<double> v = root.TransposeAndMultiply(root);
            Matrix<double> v1 = v.SubMatrix(0, n, 0, n), v2 = v.SubMatrix(n, m, n, m), v12 = v.SubMatrix(0, n, n, m), p = v1, k = null;
            for (int step = 0; step < 500; step++)
            {
                Matrix<double> numerator = (f * p * h.Transpose()) + v12;
                k = numerator * ((h * p * h.Transpose()) + v2).Inverse();
                p = (f * p * f.Transpose()) + v1 - (k * numerator.Transpose());
                p = (p + p.Transpose()) / 2;
            }

            var steady = SteadyState.Of(new LinearModel(f, h, v1, v2), v12);
            AssertNear(p, steady.Covariance, 1e-8 * p.InfinityNorm());
            AssertNear(k, steady.PredictorGain, 1e-7);
            Assert.True(steady.IsStable);
        }
    }

    [Fact]
    public void AGrowingStateWithoutNoiseGetsTheStableSolution()
    {
        var steady = SteadyState.Of(new LinearModel(One(2), One(1), One(0), One(1)));

        Assert.Equal(3, steady.Covariance[0, 0], 1e-9);
        Assert.Equal(0.5, steady.Poles[0].Real, 1e-9);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void AHiddenStateThatDoesNotDecayHasNoSteadyState(double f) =>
        Assert.Throws<ArgumentException>(() => SteadyState.Of(new LinearModel(One(f), One(0), One(1), One(1))));

    [Theory]
    [InlineData(0.01, 1, 0, 2)]
    [InlineData(1e-9, 1, 0, 2)]
    [InlineData(0.01, 0, 1, 1)]
    [InlineData(0, 1, 0, 1)]
    [InlineData(0.01, 0, 0, 0)]
    public void ObservabilityRank(double dt, double position, double velocity, int rank)
    {
        var model = new LinearModel(DenseOfRowArrays([1, dt], [0, 1]), DenseOfRowArrays([position, velocity]), DenseIdentity<double>(2), One(1));

        Assert.Equal(rank, model.ObservabilityRank());
    }

    private static Matrix<double> One(double value) => Dense(1, 1, value);

    private static void AssertNear(Matrix<double> expected, Matrix<double> actual, double tolerance) =>
        Assert.InRange((expected - actual).Enumerate().Max(Math.Abs), 0, tolerance);
}
