using Attitude.Simulator;
using Attitude.Telemetry;
using nanoFramework.TestFramework;

namespace Attitude.DeviceTests
{
    [TestClass]
    public class FormatterTests
    {
        [TestMethod]
        public static void AnglesAreRoundedToTwoDecimals()
        {
            Assert.AreEqual("12.34", Angle(12.344f));
            Assert.AreEqual("-5.67", Angle(-5.666f));
            Assert.AreEqual("0.05", Angle(0.05f));
            Assert.AreEqual("10.00", Angle(9.996f));
            Assert.AreEqual("-100.07", Angle(-100.07f));
            Assert.AreEqual("0.00", Angle(-0.004f));
            Assert.AreEqual("180.00", Angle(-179.999f));
        }

        [TestMethod]
        public static void FixedPointNumbersKeepTheirZeros()
        {
            Assert.AreEqual("0", Fixed(0, 0));
            Assert.AreEqual("120", Fixed(120, 0));
            Assert.AreEqual("-0.005", Fixed(-5, 3));
            Assert.AreEqual("1.000", Fixed(1000, 3));
            Assert.AreEqual("5184000.0100", Fixed(51_840_000_100, 4));
        }

        [TestMethod]
        public static void ChecksumIsFletcher16() => Assert.AreEqual(0x0627, Checksum.Of("abcdefgh".ToCharArray(), 8));

        [TestMethod]
        public static void EachFormatPrintsItsLine()
        {
            Assert.AreEqual("roll:90.00,pitch:0.00", LastLine("format=plotter"));
            Assert.StartsWith("0.090,90.00,0.00,", LastLine("format=csv"));
            string record = LastLine("format=record");
            Assert.StartsWith("9,0.0900,0.00000,1.00000,0.00000,0.000,0.000,0.000,", record);
            Assert.EndsWith("*" + Checksum.Of(record.ToCharArray(), record.Length - 5).ToString("X4"), record);
        }

        [TestMethod]
        public static void APackedLineIsTheSameOnEveryRuntime() => Assert.AreEqual("P1_???_???a[K?_???_ot?_???_???_???_???cXOH_??@_T}OXeeB", LastLine("format=packed"));

        [TestMethod]
        public static void FieldsFollowTheAngles() => Assert.AreEqual(
            "roll:90.00,pitch:0.00,yaw:0.00,qw:0.70711,qx:0.70711,qy:0.00000,qz:0.00000,lx:0.0000,ly:0.0000,lz:0.0000,wx:0.00,wy:0.00,wz:0.00",
            LastLine("estimator=precise", "fields=yaw,quaternion,linear,rates"));

        private static string LastLine(params string[] settings)
        {
            var perfect = new SensorTraits { Noise = 0, ClockError = 0, Offset = new double[6] };
            var rig = new Rig(new OnItsSide(), perfect, settings);
            rig.Board.Slowdown = 0;
            rig.RunUntil(0);
            while (rig.Loop.Sequence < 9)
            {
                rig.Board.Step(1);
            }

            return rig.LastLine;
        }

        private static string Angle(float value)
        {
            var line = new LineBuffer(8);
            line.AppendAngle(value);
            return new string(line.Chars, 0, line.Length);
        }

        private static string Fixed(long units, int decimals)
        {
            var line = new LineBuffer(21);
            line.AppendFixed(units, decimals);
            return new string(line.Chars, 0, line.Length);
        }

        private sealed class OnItsSide : Motion
        {
            public override bool IsMeasured => true;

            public override void Sense(double seconds, double[] values) => values[1] = 1;
        }
    }
}
