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

        private static string LastLine(string setting)
        {
            var perfect = new SensorTraits { Noise = 0, ClockError = 0, Offset = new double[6] };
            return new Rig(new OnItsSide(), perfect, setting).RunUntil(0.1).LastLine;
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
