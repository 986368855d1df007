using Attitude.Estimation;
using Attitude.Sensor;

namespace Attitude.Telemetry
{
    /// <summary><c>$IIXDR,A,-0.3,D,PTCH,A,-3.4,D,ROLL*58</c></summary>
    internal sealed class NmeaFormatter : LineFormatter
    {
        /// <summary>The longest sentence, without its line end.</summary>
        public const int Longest = 40;

        // A sentence has no flags, so none is printed while settling or for a bad sample.
        // Accelerating is not among these: in waves, classic raises it most of the time and is no worse then.
        private const EstimateFlags Unfit = EstimateFlags.Settling | EstimateFlags.GyroClipped | EstimateFlags.Repeated;

        private readonly char[] _start = "$IIXDR,A,".ToCharArray();
        private readonly char[] _afterPitch = ",D,PTCH,A,".ToCharArray();
        private readonly char[] _afterRoll = ",D,ROLL".ToCharArray();
        private readonly char[] _hexDigits = "0123456789ABCDEF".ToCharArray();

        public NmeaFormatter()
            : base(Longest)
        {
        }

        public override void Write(BodyTransform sample, Estimator estimator, EstimateFlags flags)
        {
            if ((flags & Unfit) != 0)
            {
                return;
            }

            // A boat's pitch is positive with the bow up, and ours with the nose down.
            float bowUp = -estimator.Pitch;
            Line.Length = 0;
            Line.Append(_start);
            AppendTenths(bowUp);
            Line.Append(_afterPitch);
            AppendTenths(estimator.Roll);
            Line.Append(_afterRoll);
            AppendChecksum();
            Port.WriteLine(Line.Chars, Line.Length);
        }

        private void AppendTenths(float degrees) => Line.Length = Line.WriteRounded(Line.Length, degrees * 10f, 1);

        // The XOR of all that follows the $.
        private void AppendChecksum()
        {
            char[] chars = Line.Chars;
            int length = Line.Length;
            int sum = 0;
            for (int i = 1; i < length; i++)
            {
                sum ^= chars[i];
            }

            Line.Append('*');
            Line.Append(_hexDigits[sum >> 4]);
            Line.Append(_hexDigits[sum & 0xF]);
        }
    }
}
