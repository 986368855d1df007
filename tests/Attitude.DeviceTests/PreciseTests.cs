using System;
using Attitude.Estimation;
using Attitude.Settings;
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

        [TestMethod]
        public static void GivesYawAQuaternionAndTheAccelerationWithoutGravity()
        {
            // Rolled by 30°, it rests for 2 s and then turns by 450° about the vertical.
            var estimator = new PreciseEstimator();
            var state = new EstimatorState();
            for (int i = 0; i < 800; i++)
            {
                float rate = i >= 200 && i < 700 ? 90f : 0f;
                estimator.Update(0f, 0.5f, 0.8660254f, 4f, -7f + (0.5f * rate), 2f + (0.8660254f * rate));
            }

            estimator.ReadState(state);
            state.SetLinear(0.1f, 0.5f, 0.8660254f);
            Rig.Near(90, state.Yaw, 0.1, "yaw");
            Rig.Near(0.1, state.LinearX, 0.001, "linear x");
            Rig.Near(0, state.LinearZ, 0.001, "linear z");
            Rig.Near(0.4, state.Uncertainty, 0.2, "uncertainty");

            // More than a whole turn, so every sign has changed.
            Rig.Near(-Math.Cos(Math.PI / 4) * Math.Cos(Math.PI / 12), state.Qw, 0.001, "qw");
            Rig.Near(-Math.Sin(Math.PI / 4) * Math.Sin(Math.PI / 12), state.Qy, 0.001, "qy");

            estimator.ZeroYaw();
            estimator.Read(state, StateFields.Yaw | StateFields.Quaternion);
            Rig.Near(0, state.Yaw, 0.001, "zeroed yaw");
            Rig.Near(0, state.Qz, 0.0001, "zeroed qz");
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
