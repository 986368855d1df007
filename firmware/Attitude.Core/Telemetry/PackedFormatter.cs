using Attitude.Estimation;
using Attitude.Sensor;

namespace Attitude.Telemetry
{
    /// <summary>
    /// What the record format holds, as <c>P1</c> and thirteen signed 24-bit words of four characters each; docs/serial.md has the layout.
    /// The first three words seldom change, and stay in the buffer from line to line.
    /// </summary>
    internal sealed class PackedFormatter : LineFormatter
    {
        // Where the first word starts, and the characters in a word.
        private const int First = 2, Width = 4, Length = First + (13 * Width);

        // The character for a digit of 0. The 64 from here hold no comma, quote or sign, which mean something to a spreadsheet.
        // A word's first digit is signed, so it is counted from the middle.
        private const int Zero = '?', Middle = Zero + 32;

        private const int SequenceBits = 7, SequenceMask = (1 << SequenceBits) - 1, TimeBits = 22;
        private const int Multiplier = 1_000_003, Prime = 8_388_593;

        // Acceleration and rates are in halves of the record format's last decimal, cut off, so the reader does the rounding.
        private const float UnitsPerG = 2e5f, UnitsPerDps = 2e3f;

        // Words 0 and 1 serve until this sample, and word 2 until the temperature changes.
        private long _headUntil;
        private float _writtenTemperature;

        // The board's clock at the time that words 1 and 2 give, and the part of that time which goes into word 2.
        private long _epoch;
        private int _epochsHigh;

        // The checksum's running sum after two words, and after three.
        private int _sumOfTwo, _sumOfThree;

        public PackedFormatter()
            : base(Length)
        {
            Header = "# packed format 1";
            Line.Append("P1".ToCharArray());
        }

        public override void Write(BodyTransform sample, Estimator estimator, EstimateFlags flags)
        {
            long sequence = Clock.Sequence;
            if (sequence >= _headUntil)
            {
                PutHead(sequence);
                PutTemperature();
            }
            else if (Temperature != _writtenTemperature)
            {
                PutTemperature();
            }

            int rollWord = (LineBuffer.ToHundredths(estimator.Roll) << SequenceBits) | ((int)sequence & SequenceMask);
            int pitchWord = (LineBuffer.ToHundredths(estimator.Pitch) << 8) | (int)flags;
            char[] chars = Line.Chars;
            int sum = _sumOfThree;
            sum = Put(chars, First + (3 * Width), (int)(sample.Ax * UnitsPerG), sum);
            sum = Put(chars, First + (4 * Width), (int)(sample.Ay * UnitsPerG), sum);
            sum = Put(chars, First + (5 * Width), (int)(sample.Az * UnitsPerG), sum);
            sum = Put(chars, First + (6 * Width), (int)(sample.Gx * UnitsPerDps), sum);
            sum = Put(chars, First + (7 * Width), (int)(sample.Gy * UnitsPerDps), sum);
            sum = Put(chars, First + (8 * Width), (int)(sample.Gz * UnitsPerDps), sum);
            sum = Put(chars, First + (9 * Width), rollWord, sum);
            sum = Put(chars, First + (10 * Width), pitchWord, sum);
            sum = Put(chars, First + (11 * Width), (int)(Clock.Micros - _epoch), sum);
            Put(chars, First + (12 * Width), sum % Prime, 0);
            Port.WriteLine(chars, Length);
        }

        // Writes a word, and returns the running sum with it, in 32 bits.
        private static int Put(char[] chars, int at, int word, int sum)
        {
            chars[at] = (char)((word >> 18) + Middle);
            chars[at + 1] = (char)(((word >> 12) & 63) + Zero);
            chars[at + 2] = (char)(((word >> 6) & 63) + Zero);
            chars[at + 3] = (char)((word & 63) + Zero);
            return (sum * Multiplier) + word;
        }

        private void PutHead(long sequence)
        {
            long epochs = (Clock.Micros - Clock.Origin) >> TimeBits;
            _epoch = Clock.Origin + (epochs << TimeBits);
            _epochsHigh = (int)(epochs >> 23) & 0xFF;
            _headUntil = (sequence | SequenceMask) + 1;

            int sequenceWord = (int)(sequence % RecordFormatter.SequenceWrap) >> SequenceBits;
            int epochWord = (int)epochs & 0x7F_FFFF;
            int sumOfOne = Put(Line.Chars, First, sequenceWord, 0);
            _sumOfTwo = Put(Line.Chars, First + Width, epochWord, sumOfOne);
        }

        private void PutTemperature()
        {
            int word = (LineBuffer.ToHundredths(Temperature) << 8) | _epochsHigh;
            _sumOfThree = Put(Line.Chars, First + (2 * Width), word, _sumOfTwo);
            _writtenTemperature = Temperature;
        }
    }
}
