using Attitude.Estimation;
using Attitude.Sensor;

namespace Attitude.Telemetry
{
    /// <summary><c>12.340,1.25,-5.67,0,25.31</c></summary>
    internal sealed class CsvFormatter : LineFormatter
    {
        private const int Longest = 44;

        private readonly FieldWriter _fields;

        public CsvFormatter(FieldWriter fields)
            : base(Longest + fields.Longest)
        {
            _fields = fields.Count == 0 ? null : fields;
            Header = "t_s,roll_deg,pitch_deg,flags,temp_c" + fields.Columns;
        }

        public override void Write(BodyTransform sample, Estimator estimator, EstimateFlags flags)
        {
            LineBuffer line = Line;
            char[] chars = line.Chars;
            long millis = (Clock.Micros - Clock.Origin + 500) / 1000;
            int at = line.WriteFixed(0, millis, 3);
            chars[at] = ',';
            at = line.WriteAngle(at + 1, estimator.Roll);
            chars[at] = ',';
            at = line.WriteAngle(at + 1, estimator.Pitch);
            chars[at] = ',';
            at = line.WriteFixed(at + 1, (int)flags, 0);
            chars[at] = ',';
            at = line.WriteAngle(at + 1, Temperature);
            if (_fields != null)
            {
                at = _fields.Write(line, at, sample, estimator);
            }

            Port.WriteLine(chars, at);
        }
    }
}
