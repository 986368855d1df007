using Attitude.Health;
using Attitude.Simulator;
using nanoFramework.TestFramework;

namespace Attitude.DeviceTests
{
    [TestClass]
    public class DriverTests
    {
        [TestMethod]
        public static void EveryChipReadsTheSameMotionAndTemperature()
        {
            foreach (int id in new[] { 0x68, 0x70, 0x71, 0x72, 0x73, 0x98, 0x19 })
            {
                Rig rig = new Rig(Scenarios.Still(-30, 0), new SensorTraits { ChipId = id }, "format=csv").RunUntil(0.2);
                Assert.AreEqual(id, rig.Loop.ChipId);
                Rig.Near(-0.5, rig.Loop.Sample.Ay, 0.02, "ay");
                Rig.Near(-0.8, rig.Loop.Sample.Gy, 0.3, "gy");
                Rig.Near(25, double.Parse(rig.LastLine.Split(',')[4]), 0.3, "temperature");
            }
        }

        [TestMethod]
        public static void EveryRangeHasItsScale()
        {
            for (int doubling = 1; doubling <= 8; doubling *= 2)
            {
                var motion = new ScriptedMotion((t, pose) => pose.Yaw = -200 * t);
                Rig rig = new Rig(motion, "gyro_range=" + (250 * doubling).ToString(), "accel_range=" + (2 * doubling).ToString()).RunUntil(0.1);
                Rig.Near(1, rig.Loop.Sample.Az, 0.012, "az");
                Rig.Near(-199.4, rig.Loop.Sample.Gz, 0.15, "gz");
            }
        }

        [TestMethod]
        public static void FindsTheSensorAtItsOtherAddress()
        {
            Rig rig = new Rig(Scenarios.Still(0, 0), new SensorTraits { Address = 0x69 }).RunUntil(0.5);
            rig.Said("MPU6050, ID 0x68 at address 0x69");
            Assert.AreEqual(0, rig.Loop.CountOf(Fault.NoChip));
        }

        [TestMethod]
        public static void WithNoSensorItSaysWhatToCheckAndKeepsTrying()
        {
            Rig rig = new Rig(Scenarios.Still(20, -10)).With(FaultKind.Unplug, 0, 2).RunUntil(2);
            Assert.Contains("sda=21 scl=22", rig.Said("no sensor found"));
            Assert.AreEqual(0, rig.LineCount);
            rig.RunUntil(4).AssertTrustedAt(20, -10, 0.5);
        }

        [TestMethod]
        public static void AStallDelaysSamplesAndLosesNone()
        {
            var traits = new SensorTraits { ChipId = 0x70, ClockError = 0 };
            Rig rig = new Rig(Scenarios.Still(0, 0), traits).With(FaultKind.Stall, 0.2, 0.3).RunUntil(1);
            Assert.AreEqual(100, rig.LineCount);
            Assert.AreEqual(0L, rig.Loop.LostSamples);
        }

        [TestMethod]
        public static void AChipWithNoFifoAndEarlySiliconStream()
        {
            Rig rig = new Rig(Scenarios.Still(20, -10), new SensorTraits { Fifo = FifoKind.Empty, ProductId = 0x54 }).RunUntil(2.5);
            rig.Said("no usable FIFO");
            rig.AssertTrustedAt(20, -10, 0.5);
        }

        [TestMethod]
        public static void ASlowBoardLeavesOutLinesAndNoSample()
        {
            var rig = new Rig(Scenarios.Still(0, 0), "format=csv");
            rig.Board.Slowdown = 3;
            rig.RunUntil(2).Said("fault slow");
            Assert.AreEqual(0L, rig.Loop.LostSamples);
        }

        [TestMethod]
        public static void RecoversFromEveryKindOfFault()
        {
            for (int kind = 0; kind <= (int)FaultKind.Bitflip; kind++)
            {
                Rig rig = new Rig(Scenarios.Still(20, -10)).With((FaultKind)kind, 0.2, 0.5).RunUntil(2.7);
                rig.Said("# fault ");
                rig.AssertTrustedAt(20, -10, 1);
                Assert.AreEqual(0, rig.Loop.CountOf(Fault.Exception));
            }
        }

        [TestMethod]
        public static void SelfTestTellsAGoodSensorFromAWornOne()
        {
            new Rig(Scenarios.Still(0, 0), "self_test=on").RunUntil(1).Said("self-test passed");
            new Rig(Scenarios.Still(0, 0), new SensorTraits { SelfTestResponse = 0.8 }, "self_test=on").RunUntil(1).Said("self-test FAILED");
        }
    }
}
