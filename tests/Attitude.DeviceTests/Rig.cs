using System.Collections;
using Attitude.Simulator;
using nanoFramework.TestFramework;

namespace Attitude.DeviceTests
{
    /// <summary>A virtual board, and as much of its output as a real board has room to keep.</summary>
    internal sealed class Rig
    {
        public readonly VirtualBoard Board;
        public readonly ArrayList Messages = new();
        public string LastLine;
        public int LineCount;

        public Rig(Motion motion, params string[] settings)
            : this(motion, new SensorTraits(), settings)
        {
        }

        public Rig(Motion motion, SensorTraits traits, params string[] settings)
        {
            Board = new VirtualBoard(motion, traits) { Overrides = settings, OnLine = Take };
        }

        public AttitudeLoop Loop => Board.Loop;

        public static void Near(double expected, double actual, double tolerance, string what) =>
            Assert.IsTrue((actual - expected) * (actual - expected) < tolerance * tolerance, what + ": expected " + expected.ToString() + " but got " + actual.ToString());

        public Rig With(FaultKind kind, double start, double seconds)
        {
            Board.Faults = new[] { new InjectedFault(kind, start, seconds) };
            return this;
        }

        public Rig RunUntil(double seconds)
        {
            Board.RunUntil(seconds);
            return this;
        }

        /// <summary>The first message that contains a text.</summary>
        public string Said(string text)
        {
            string found = null;
            foreach (string message in Messages)
            {
                found ??= message.IndexOf(text) >= 0 ? message : null;
            }

            Assert.IsNotNull(found, "no message contains " + text);
            return found;
        }

        public void AssertTrustedAt(double roll, double pitch, double tolerance)
        {
            Assert.IsTrue(Loop.IsTrusted, "trusted");
            Near(roll, Loop.Estimator.Roll, tolerance, "roll");
            Near(pitch, Loop.Estimator.Pitch, tolerance, "pitch");
        }

        private void Take(string line)
        {
            if (line[0] == '#')
            {
                Messages.Add(line);
            }
            else
            {
                LastLine = line;
                LineCount++;
            }
        }
    }
}
