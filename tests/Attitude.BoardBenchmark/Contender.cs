using System;
using Attitude.BoardBenchmark.Baseline;

namespace Attitude.BoardBenchmark
{
    /// <summary>One run of a baseline, or of the firmware with one estimator, on a replay board.</summary>
    internal sealed class Contender
    {
        private const double ToleranceDegrees = 2;

        private readonly string _name;
        private readonly ReplayBoard _board;
        private AnglesOnlyLoop _anglesOnly;
        private BaselineLoop _baseline;
        private AttitudeLoop _firmware;

        /// <summary>Makes the board only, so that the heap can be measured before <see cref="Start"/>.</summary>
        public Contender(string name, Tape tape, bool makesStrings)
        {
            _name = name;
            _board = new ReplayBoard(tape) { MakesStrings = makesStrings };
        }

        public void Start()
        {
            _anglesOnly = _name == "angles-only" ? new AnglesOnlyLoop(_board, _board) : null;
            _baseline = _name == "baseline" ? new BaselineLoop(_board, _board) : null;
            _firmware = _anglesOnly == null && _baseline == null ? new AttitudeLoop(_board, new[] { "estimator=" + _name }) : null;
        }

        public void Run(int ticks)
        {
            // A loop for each, so that as little as possible is timed besides the tick.
            ReplayBoard board = _board;
            for (AttitudeLoop loop = _firmware; loop != null && ticks > 0; ticks--)
            {
                board.Advance();
                loop.Tick();
            }

            for (BaselineLoop loop = _baseline; loop != null && ticks > 0; ticks--)
            {
                board.Advance();
                loop.Tick();
            }

            for (AnglesOnlyLoop loop = _anglesOnly; loop != null && ticks > 0; ticks--)
            {
                board.Advance();
                loop.Tick();
            }
        }

        /// <summary>Throws unless a further run prints a line in each tick, and ends on the true angles with no sample lost.</summary>
        public void Verify()
        {
            const int Ticks = 50;
            int lines = _board.Lines;
            _board.MakesStrings = true;
            Run(Ticks);
            if (_board.Line.StartsWith("# status"))
            {
                Run(1);
            }

            string[] parts = _board.Line.Split(':', ',');
            if (_board.Lines - lines < Ticks || parts.Length != 4 || (_firmware != null && _firmware.LostSamples != 0)
                || !IsNear(parts[1], Tape.Roll(_board.Frame)) || !IsNear(parts[3], Tape.Pitch(_board.Frame)))
            {
                throw new InvalidOperationException(_name + " is not following the tape. Its last line: " + _board.Line);
            }
        }

        private static bool IsNear(string text, double degrees) => Math.Abs(double.Parse(text) - degrees) < ToleranceDegrees;
    }
}
