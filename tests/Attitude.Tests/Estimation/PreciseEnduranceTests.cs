using Attitude.Analysis;
using Attitude.Estimation;

namespace Attitude.Tests.Estimation;

public class PreciseEnduranceTests
{
    private const int Minute = 6000;

    // A variance that is not positive makes the estimator start over, which shows as Settling.
    [Theory]
    [InlineData(0, 0.3)]
    [InlineData(1, 0.8)]
    public void ADayInFloatLeavesTheCovariancePositiveAndTheErrorNoLarger(double liveliness, double limit)
    {
        var minute = Enumerable.Range(0, Minute).Select(i => Sense(i, liveliness)).ToArray();
        var random = new Random(1);
        float Noise(float deviation) => deviation * 3.4641f * (random.NextSingle() - 0.5f);
        var estimator = new PreciseEstimator();
        var state = new EstimatorState();
        double[] squares = new double[24];
        for (int i = 0; i < squares.Length * 60 * Minute; i++)
        {
            var (accel, rate, roll) = minute[i % Minute];
            estimator.Update(Noise(0.003f) + accel.X, Noise(0.003f) + accel.Y, Noise(0.003f) + accel.Z, Noise(0.04f) + 3 + (1.01f * rate), Noise(0.04f) - 2, Noise(0.04f) + 1);
            if (i % 97 == 0)
            {
                estimator.ReadState(state);
                Assert.True(state.Uncertainty > 0 && (i < Minute || estimator.Flags != EstimateFlags.Settling));
                squares[i / (60 * Minute)] += Math.Pow(TiltScore.Between(estimator.Roll, estimator.Pitch, roll, 0), 2);
            }
        }

        Assert.InRange(Math.Sqrt(squares[^1] * 97 / (60 * Minute)), 0, limit);
        Assert.InRange(squares[^1], 0, squares[0]);
    }

    // Rolls over and back while it is pushed to and fro, with a period that divides a minute.
    private static (System.Numerics.Vector3 Accel, float Rate, double Roll) Sense(int index, double liveliness)
    {
        double Roll(double i) => 20 + (liveliness * 200 * Math.Sin(2 * Math.PI * 6 * i / Minute));
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(Roll(index + 0.5)));
        double push = liveliness * 0.3 * Math.Cos(2 * Math.PI * 47 * (index + 0.5) / Minute);
        return (new((float)push, (float)sin, (float)cos), (float)(100 * (Roll(index + 1) - Roll(index))), Roll(index + 1));
    }
}
