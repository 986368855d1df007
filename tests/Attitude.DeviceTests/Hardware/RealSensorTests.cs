using System;
using System.Numerics;
using System.Threading;
using Attitude.Esp32;
using Iot.Device.Imu;
using nanoFramework.TestFramework;

namespace Attitude.DeviceTests.Hardware
{
    /// <summary>These need an ESP32 with a sensor that lies still, and skip anywhere else.</summary>
    [TestClass]
    public class RealSensorTests
    {
        private const int Readings = 100;
        private const int Mpu6050Id = 0x68;

        // The stock binding reports m/s², with this value of g.
        private const double StockGravity = 9.807;

        [TestMethod]
        public static void DriverFindsAKnownChip()
        {
            using SensorRig rig = SensorRig.OpenOrSkip();
            TimedRun run = TimedRun.Of(rig, "classic", Readings);

            OutputHelper.WriteLine(rig.Messages);
            Assert.AreEqual(rig.WhoAmI, run.Loop.ChipId);
            Assert.Contains("# sensor: ", rig.Messages);
        }

        [TestMethod]
        public static void ReadsAboutOneGAtRest()
        {
            using SensorRig rig = SensorRig.OpenOrSkip();
            TimedRun run = TimedRun.Of(rig, "classic", Readings);

            // The datasheet allows an uncalibrated sensor 80 mg of offset, 3% of scale and 20 °/s of gyro bias on each axis.
            AssertNear(1, Math.Sqrt((run.Ax * run.Ax) + (run.Ay * run.Ay) + (run.Az * run.Az)), 0.15, "gravity in g");
            AssertNear(0, Math.Sqrt((run.Gx * run.Gx) + (run.Gy * run.Gy) + (run.Gz * run.Gz)), 35, "rate in deg/s");
        }

        [TestMethod]
        public static void AgreesWithTheStockBinding()
        {
            TimedRun run;
            int address;
            using (SensorRig rig = SensorRig.OpenOrSkip())
            {
                if (rig.WhoAmI != Mpu6050Id)
                {
                    Assert.SkipTest("The stock binding accepts only a chip whose ID is 0x68.");
                }

                address = rig.Address;
                run = TimedRun.Of(rig, "classic", Readings);
            }

            // The binding resets the chip. Its readings are right only at the ranges and the rate that it starts with.
            using var stock = new Mpu6050(Esp32Bus.OpenDevice(SensorRig.Sda, SensorRig.Scl, address));
            double ax = 0, ay = 0, az = 0, gx = 0, gy = 0, gz = 0;
            for (int i = 0; i < Readings; i++)
            {
                Thread.Sleep(AttitudeLoop.PeriodMs);
                Vector3 a = stock.GetAccelerometer(), g = stock.GetGyroscopeReading();
                ax += a.X;
                ay += a.Y;
                az += a.Z;
                gx += g.X;
                gy += g.Y;
                gz += g.Z;
            }

            AssertNear(ax / Readings / StockGravity, run.Ax, 0.05, "ax in g");
            AssertNear(ay / Readings / StockGravity, run.Ay, 0.05, "ay in g");
            AssertNear(az / Readings / StockGravity, run.Az, 0.05, "az in g");
            AssertNear(gx / Readings, run.Gx, 1, "gx in deg/s");
            AssertNear(gy / Readings, run.Gy, 1, "gy in deg/s");
            AssertNear(gz / Readings, run.Gz, 1, "gz in deg/s");
        }

        [TestMethod]
        public static void ClassicKeepsUpForAThousandTicks() => AssertKeepsUp("classic");

        [TestMethod]
        public static void PreciseKeepsUpForAThousandTicks() => AssertKeepsUp("precise");

        private static void AssertKeepsUp(string estimator)
        {
            const int Ticks = 1000, MostLate = Ticks / 20;
            using SensorRig rig = SensorRig.OpenOrSkip();
            TimedRun run = TimedRun.Of(rig, estimator, Ticks);

            OutputHelper.WriteLine(rig.Messages);

            // A sensor with a fast clock gives some ticks two samples, and those may end late. So may one with a garbage collection.
            Assert.IsTrue(run.Overruns <= MostLate, run.Overruns.ToString() + " ticks ended late." + rig.Messages);
            Assert.AreEqual(0L, run.Loop.LostSamples, "Lost samples." + rig.Messages);

            // The sensor's clock may be off by 1%, and by as much again with temperature.
            AssertNear(Ticks, run.Samples, 25, "samples");
        }

        private static void AssertNear(double expected, double actual, double tolerance, string what) =>
            Assert.IsTrue(Math.Abs(actual - expected) <= tolerance, what + ": " + actual.ToString() + ", expected " + expected.ToString());
    }
}
