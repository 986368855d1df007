using Attitude.Analysis.Logs;
using Attitude.Analysis.Smoothing;
using Attitude.Estimation;
using MathNet.Numerics.LinearAlgebra;

namespace Attitude.Tests.Smoothing;

public class ClassicSmootherTests
{
    [Theory]
    [InlineData(0, 0.001f, 0.003f, 0.5f)]
    [InlineData(180, 0.001f, 0.003f, 0.5f)]
    [InlineData(0, 0.01f, 0.0001f, 3f)]
    public void AboutOneAxisItIsTheTextbookSmoother(double roll, float qAngle, float qGyro, float rAngle)
    {
        var random = new Random(1);
        double[] angles = [.. Enumerable.Range(0, 300).Select(i => roll + (i == 0 ? 0 : (10 * Math.Sin(i * 0.03)) + random.NextDouble()))];
        List<LogSample> samples = [.. angles.Select(double.DegreesToRadians).Select((angle, i) =>
            new LogSample(i * 0.01, 0.01f, 0, (float)Math.Sin(angle), (float)Math.Cos(angle), (float)(2 + (30 * Math.Cos(i * 0.03))), 0, 0))];

        SmoothedSample[] smoothed = Smoother.Smooth(samples, EstimatorKind.Classic, qAngle, qGyro, rAngle);

        var f = Matrix<double>.Build.DenseOfRowArrays([1, -0.01], [0, 1]);
        var q = Matrix<double>.Build.DenseOfDiagonalArray([qAngle, qGyro]);
        Vector<double> Predict(Vector<double> x, int i) => (f * x) + Vector<double>.Build.Dense([samples[i].Gx * 0.01, 0]);
        List<(Vector<double> X, Matrix<double> P)> steps = [(Vector<double>.Build.Dense([roll, 0]), Matrix<double>.Build.DenseOfDiagonalArray([1, 100]))];
        for (int i = 1; i < samples.Count; i++)
        {
            var (x, p) = (Predict(steps[^1].X, i), (f * steps[^1].P * f.Transpose()) + q);
            Vector<double> gain = p.Column(0) / (p[0, 0] + rAngle);
            steps.Add((x + (gain * (angles[i] - x[0])), p - gain.OuterProduct(p.Row(0))));
        }

        // The firmware leaves a dt² term out of its covariance, hence the tolerances.
        Vector<double> expected = steps[^1].X;
        for (int i = samples.Count - 2; i >= 0; i--)
        {
            var (x, p) = steps[i];
            expected = x + (p * f.Transpose() * ((f * p * f.Transpose()) + q).Inverse() * (expected - Predict(x, i + 1)));
            Assert.Equal(0, Math.IEEERemainder(smoothed[i].Roll - expected[0], 360), 0.02);
            Assert.Equal(expected[1], smoothed[i].BiasX, 0.05);
        }
    }

    [Fact]
    public void CutsTheErrorInEveryOrientation()
    {
        var run = new SmoothingRun(new SyntheticLog(40) { Rate = SyntheticLog.Tumble, Acceleration = SyntheticLog.Shake }, EstimatorKind.Classic);
        Assert.InRange(run.Score, 0, 0.7 * run.ForwardScore);
    }
}
