using Attitude.Estimation;
using Attitude.Simulator;
using nanoFramework.TestFramework;

namespace Attitude.DeviceTests
{
    [TestClass]
    public class NmeaTests
    {
        // The expected sentences are those that Signal K's converter writes for the same attitudes.
        [TestMethod]
        public static void ASentenceHasTheBowUpAndStarboardDownAsPositive()
        {
            Assert.AreEqual("$IIXDR,A,-0.3,D,PTCH,A,-3.4,D,ROLL*58", FirstSentence(roll: -3.4, noseDown: 0.3));
            Assert.AreEqual("$IIXDR,A,12.0,D,PTCH,A,25.5,D,ROLL*5D", FirstSentence(roll: 25.5, noseDown: -12));
        }

        [TestMethod]
        public static void TheLongestSentenceFits() =>
            Assert.AreEqual("$IIXDR,A,-45.0,D,PTCH,A,-170.0,D,ROLL*6B", FirstSentence(roll: -170, noseDown: 45));

        private static string FirstSentence(double roll, double noseDown)
        {
            var perfect = new SensorTraits { Noise = 0, ClockError = 0, Offset = new double[6] };
            var rig = new Rig(new Heeled(roll, noseDown), perfect, "format=nmea");
            while (rig.LineCount == 0 && rig.Board.Step(5))
            {
            }

            Assert.IsTrue((rig.Loop.Flags & EstimateFlags.Settling) == 0, "no sentence while settling");
            return rig.LastLine;
        }

        private sealed class Heeled : Motion
        {
            private readonly ScriptedMotion _still;

            public Heeled(double roll, double pitch) => _still = new ScriptedMotion((_, pose) =>
            {
                pose.Roll = roll;
                pose.Pitch = pitch;
            });

            public override bool IsMeasured => true;

            public override void Sense(double seconds, double[] values) => _still.Sense(seconds, values);
        }
    }
}
