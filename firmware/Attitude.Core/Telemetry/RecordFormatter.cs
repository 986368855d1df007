using Attitude.Estimation;
using Attitude.Sensor;

namespace Attitude.Telemetry
{
    /// <summary>Every sample as decimal text, with a sequence number and a checksum.</summary>
    internal sealed class RecordFormatter : LineFormatter
    {
        public const long SequenceWrap = 1_000_000_000;

        private const int Longest = 128;

        private readonly char[] _hexDigits = "0123456789ABCDEF".ToCharArray();

        public RecordFormatter()
            : base(Longest) =>
            Header = "# record format 1\nseq,t_s,ax_g,ay_g,az_g,gx_dps,gy_dps,gz_dps,temp_c,roll_deg,pitch_deg,flags,checksum";

        // The decimals are enough to tell any two counts apart at the narrowest ranges.
        public override void Write(BodyTransform sample, Estimator estimator, EstimateFlags flags)
        {
            LineBuffer line = Line;
            char[] chars = line.Chars;
            long tenthsOfMillis = (Clock.Micros - Clock.Origin + 50) / 100;
            int at = line.WriteFixed(0, Clock.Sequence % SequenceWrap, 0);
            chars[at] = ',';
            at = line.WriteFixed(at + 1, tenthsOfMillis, 4);
            at = WriteVector(at, sample.Ax, sample.Ay, sample.Az, 1e5f, 5);
            at = WriteVector(at, sample.Gx, sample.Gy, sample.Gz, 1e3f, 3);
            chars[at] = ',';
            at = line.WriteAngle(at + 1, Temperature);
            chars[at] = ',';
            at = line.WriteAngle(at + 1, estimator.Roll);
            chars[at] = ',';
            at = line.WriteAngle(at + 1, estimator.Pitch);
            chars[at] = ',';
            at = line.WriteFixed(at + 1, (int)flags, 0);
            chars[at] = ',';
            at = WriteChecksum(at + 1);
            Port.WriteLine(chars, at);
        }

        // Three columns, each after a comma.
        private int WriteVector(int at, float x, float y, float z, float scale, int decimals)
        {
            LineBuffer line = Line;
            char[] chars = line.Chars;
            chars[at] = ',';
            at = line.WriteRounded(at + 1, x * scale, decimals);
            chars[at] = ',';
            at = line.WriteRounded(at + 1, y * scale, decimals);
            chars[at] = ',';
            return line.WriteRounded(at + 1, z * scale, decimals);
        }

        // A star and four hexadecimal digits, for all that comes before.
        private int WriteChecksum(int at)
        {
            char[] chars = Line.Chars;
            int checksum = Checksum.Of(chars, at);
            chars[at] = '*';
            chars[at + 1] = _hexDigits[checksum >> 12];
            chars[at + 2] = _hexDigits[(checksum >> 8) & 15];
            chars[at + 3] = _hexDigits[(checksum >> 4) & 15];
            chars[at + 4] = _hexDigits[checksum & 15];
            return at + 5;
        }
    }
}
