using System;
using Attitude.Estimation;
using Attitude.Filters;
using nanoFramework.TestFramework;

namespace Attitude.DeviceTests
{
    [TestClass]
    public class FilterTests
    {
        [TestMethod]
        public static void AngleBiasFilterMatchesItsVectors()
        {
            var filter = new AngleBiasFilter();
            float[] rows = Vectors.AngleBias();
            for (int i = 0; i < rows.Length; i += 4)
            {
                Rig.Near(rows[i + 2], filter.Update(rows[i + 1], rows[i]), 1e-3, "angle");
                Rig.Near(rows[i + 3], filter.Bias, 1e-3, "bias");
            }

            Rig.Near(0.05747, filter.AngleGain, 1e-5, "angle gain");
            Rig.Near(-0.07520, filter.BiasGain, 1e-5, "bias gain");
        }

        [TestMethod]
        public static void ScalarFilterMatchesItsVectors()
        {
            var filter = new ScalarFilter(1e-6f, 0.1f, 1f, 10f);
            float[] rows = Vectors.Scalar();
            for (int i = 0; i < rows.Length; i += 2)
            {
                Rig.Near(rows[i + 1], filter.Update(rows[i]), 1e-3, "estimate");
            }
        }

        [TestMethod]
        public static void ScalarFilterMatchesAStepByHand()
        {
            var filter = new ScalarFilter(16f, 16f, 23f, 9f);
            Rig.Near(24.22, filter.Update(25f), 0.005, "estimate");
            Rig.Near(3.12 * 3.12, filter.Variance, 0.03, "variance");
        }

        [TestMethod]
        public static void AboutOneAxisClassicIsThePlainFilter()
        {
            ClassicEstimator rolling = new(), pitching = new();
            var filter = new AngleBiasFilter();
            float[] rows = Vectors.AngleBias();

            // They start differently, so all three first settle at rest.
            for (int i = -4 * 500; i < rows.Length; i += 4)
            {
                float measured = i < 0 ? 0f : rows[i], rate = i < 0 ? 0f : rows[i + 1];
                float sin = (float)Math.Sin(measured * Math.PI / 180), cos = (float)Math.Cos(measured * Math.PI / 180);
                rolling.Update(0f, sin, cos, rate, 0f, 0f);
                pitching.Update(-sin, 0f, cos, 0f, rate, 0f);
                Rig.Near(filter.Update(rate, measured), rolling.Roll, 1e-3, "roll");
                Rig.Near(filter.Angle, pitching.Pitch, 1e-3, "pitch");
            }
        }

        [TestMethod]
        public static void ClassicSurvivesFreeFallAndThePoles()
        {
            var estimator = new ClassicEstimator { PredictionSeconds = 0.2f };
            for (int i = 0; i < 600; i++)
            {
                estimator.Update(i < 200 ? 0f : i < 400 ? 1f : -16f, 0f, 0f, 2000f, -2000f, 2000f);
                Rig.Near(0, estimator.Roll, 180.001, "roll");
                Rig.Near(0, estimator.Pitch, 90.001, "pitch");
            }
        }
    }
}
