using System;
using Attitude.Hardware;
using Attitude.Health;
using Attitude.Settings;
using Attitude.Simulator;
using nanoFramework.TestFramework;

namespace Attitude.DeviceTests
{
    [TestClass]
    public class LoopTests
    {
        [TestMethod]
        public static void AStillBoardIsWithinHalfADegreeAfterThreeSeconds()
        {
            new Rig(Scenarios.Create("still")).RunUntil(3).AssertTrustedAt(20, -10, 0.5);
            new Rig(Scenarios.Create("still"), "estimator=precise").RunUntil(3).AssertTrustedAt(20, -10, 0.5);
        }

        [TestMethod]
        public static void FollowsRockingAndReportsItsStatus()
        {
            ScriptedMotion motion = Scenarios.Create("rock");
            Rig rig = new Rig(motion, "status_seconds=2").RunUntil(4);
            Pose truth = motion.PoseAt(3.985);
            rig.AssertTrustedAt(truth.Roll, truth.Pitch, 1);
            Assert.Contains("overruns=0 lost=0 period_us=10000 ", rig.Said("# status ticks=20"));
        }

        [TestMethod]
        public static void TheClockMayRunPast32Bits()
        {
            var rig = new Rig(Scenarios.Create("still"), "format=csv");
            rig.Board.ClockAtZero = (1L << 32) - 500_000;
            rig.With(FaultKind.Stall, 1, 5_184_000).RunUntil(5_184_002.5).AssertTrustedAt(20, -10, 0.5);
            Assert.StartsWith("5184002.4", rig.LastLine);
        }

        [TestMethod]
        public static void AnExceptionLeadsToRecovery()
        {
            var rig = new Rig(Scenarios.Create("still"));
            rig.Board.WrapBus = bus => new ThrowingBus(bus, 100);
            rig.RunUntil(2).AssertTrustedAt(20, -10, 0.5);
            Assert.AreEqual(1, rig.Loop.CountOf(Fault.Exception));
            Assert.EndsWith("bus closed", rig.Said("fault exception"));
        }

        [TestMethod]
        public static void CommandsChangeAndSaveSettings()
        {
            Rig rig = new Rig(Scenarios.Still(4, -3), "port=uart").RunUntil(0.5);
            rig.Board.Uart.Send("level");
            rig.RunUntil(3.5);
            rig.Board.Uart.Send("SET Q_Gyro = 2,5E-4\r\nsave\r\nreboot");
            rig.RunUntil(6).AssertTrustedAt(0, 0, 0.3);
            rig.Messages.Clear();
            rig.Board.Uart.Send("get");
            rig.RunUntil(6.2).Said("# q_gyro=0.00025");
            Assert.AreEqual(1, rig.Board.Reboots);
        }

        [TestMethod]
        public static void AnAppsOverridesAreSavedOnlyOnceTheyAreSet()
        {
            Rig rig = new Rig(Scenarios.Create("still"), "port=uart", "output_rate=0", "format=csv").RunUntil(0.1);
            rig.Board.Uart.Send("set format=record\nsave");
            rig.RunUntil(2).Said("# saved");
            FirmwareSettings saved = SettingsFile.Parse(rig.Board.Storage.Read(SettingsFile.Name), problem => { });
            Assert.AreEqual("usb 100 record", saved.Get("port") + " " + saved.Get("output_rate") + " " + saved.Get("format"));
        }

        private sealed class ThrowingBus : IBus
        {
            private readonly IBus _bus;
            private int _readsLeft;

            public ThrowingBus(IBus bus, int reads)
            {
                _bus = bus;
                _readsLeft = reads;
            }

            public BusStatus Read(int registerNumber, byte[] buffer) =>
                _readsLeft-- == 0 ? throw new InvalidOperationException("bus closed") : _bus.Read(registerNumber, buffer);

            public BusStatus Write(int registerNumber, int value) => _bus.Write(registerNumber, value);
        }
    }
}
