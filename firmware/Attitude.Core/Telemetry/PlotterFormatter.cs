using System;
using Attitude.Estimation;
using Attitude.Sensor;

namespace Attitude.Telemetry
{
    /// <summary><c>roll:12.34,pitch:-5.67</c></summary>
    internal sealed class PlotterFormatter : LineFormatter
    {
        private const int RollLabelLength = 5, PitchLabelLength = 7, Longest = 26;

        // The format has no flags, so it prints nothing for a sample that is itself bad.
        private const EstimateFlags BadSample = EstimateFlags.GyroClipped | EstimateFlags.Repeated;

        private readonly char[] _pitchLabel = ",pitch:".ToCharArray();
        private readonly FieldWriter _fields;
        private int _pitchLabelAt;

        public PlotterFormatter(FieldWriter fields)
            : base(Longest + fields.Longest)
        {
            _fields = fields.Count == 0 ? null : fields;
            Line.Append("roll:".ToCharArray());
        }

        public override void Write(BodyTransform sample, Estimator estimator, EstimateFlags flags)
        {
            if ((flags & BadSample) != 0)
            {
                return;
            }

            // The labels are still there from the line before, unless the roll has changed its width.
            LineBuffer line = Line;
            int at = line.WriteAngle(RollLabelLength, estimator.Roll);
            if (at != _pitchLabelAt)
            {
                Array.Copy(_pitchLabel, 0, line.Chars, at, PitchLabelLength);
                _pitchLabelAt = at;
            }

            at = line.WriteAngle(at + PitchLabelLength, estimator.Pitch);
            if (_fields != null)
            {
                at = _fields.Write(line, at, sample, estimator);
            }

            Port.WriteLine(line.Chars, at);
        }
    }
}
