using Attitude.Estimation;
using nanoFramework.TestFramework;

namespace Attitude.DeviceTests
{
    [TestClass]
    public class PreciseTests
    {
        [TestMethod]
        public static void FollowsAHandAndLearnsTheBias()
        {
            var estimator = new PreciseEstimator();
            var hand = new HandHeld();
            for (int i = 0; i < 2800; i++)
            {
                hand.Feed(estimator);
            }

            var state = new EstimatorState();
            estimator.ReadState(state);
            Assert.IsTrue(estimator.Flags == EstimateFlags.None, "trusted");
            Rig.Near(hand.Truth.Roll, estimator.Roll, 0.7, "roll");
            Rig.Near(hand.Truth.Pitch, estimator.Pitch, 0.7, "pitch");
            Rig.Near(-7, state.BiasY, 0.1, "bias");
        }

        // On nanoCLR a division by zero throws, and NaN passes for large.
        [TestMethod]
        public static void SurvivesFreeFallAndNonsenseAndFindsGravityAgain()
        {
            var estimator = new PreciseEstimator { PredictionSeconds = 0.2f };
            for (int i = 0; i < 1400; i++)
            {
                float accel = i < 200 ? 0f : i < 400 ? -16f : i < 600 ? 1e30f : 0f, rate = i < 600 && i % 200 > 100 ? 2000f : 0f;
                estimator.Update(accel, i < 600 ? 0f : 1f, 0f, rate, -rate, rate);
                Rig.Near(0, estimator.Roll, 180.001, "roll");
                Rig.Near(0, estimator.Pitch, 90.001, "pitch");
            }

            Assert.IsTrue(estimator.Flags == EstimateFlags.None, "trusted");
            Rig.Near(90, estimator.Roll, 0.1, "roll at rest");
        }
    }
}
