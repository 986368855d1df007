using Attitude.Estimation;
using Attitude.Settings;

namespace Attitude.Telemetry
{
    /// <summary>
    /// What some settings are estimated to cost on a 240 MHz ESP32, by the model of docs/performance-method.md. The firmware warns by it,
    /// and the virtual board's clock runs by it. A test holds the figures to the counted instructions.
    /// </summary>
    public sealed class TickCost
    {
        /// <summary>What every tick costs, and a transfer without its bytes, in µs.</summary>
        public const int FixedMicros = 3_000, TransferMicros = 1_250;

        /// <summary>The share of the fixed part that lies outside <c>Tick()</c>, where the firmware's own clock does not see it, in µs.</summary>
        public const int OutsideMicros = 700;

        /// <summary>A byte on the I2C wire, in µs.</summary>
        public const int ByteMicros = 23;

        /// <summary>Reading, checking and estimating a sample, without its transfers, in µs.</summary>
        public readonly int SampleMicros;

        /// <summary>Formatting a line, in µs.</summary>
        public readonly int LineMicros;

        /// <summary>Whether the ticks end in time. If not, the firmware warns.</summary>
        public readonly bool Fits;

        /// <summary>Above this mean, the ticks that make a second transfer end late, and that is one in five.</summary>
        internal const int LongestMeanMicros = 8_700;

        /// <summary>The share of late ticks that a healthy board may have, from garbage collections and a fast sensor's extra samples.</summary>
        internal const int MostLatePercent = 5;

        /// <summary>The usual length of a line, with its end.</summary>
        internal readonly int LineCharacters;

        private const int TickMicros = 10_000, TicksPerSecond = 100;
        private const int ClassicMicros = 860, PreciseMicros = 1_850;

        // 1.2 transfers and 18 bytes a tick, and a value of the fields setting.
        private const int BusMicros = 1_910, ValueMicros = 195;

        // A board with little time to spare must count the sensor's FIFO more often.
        private const int FurtherCountsMicros = 250;

        // Queueing a line for the second UART, and each of its characters.
        private const int UartLineMicros = 180, UartCharacterMicros = 14;

        // The code of a record line overflows the flash cache. On most layouts of the code the emulated board could not keep up with it.
        private const int CacheOverflowMicros = 2_000;

        internal TickCost(FirmwareSettings settings, int values, int linesPerSecond)
        {
            SampleMicros = settings.Estimator == EstimatorKind.Precise ? PreciseMicros : ClassicMicros;
            LineCharacters = CharactersOf(settings.Format, values);
            int copyMicros = settings.UseUart ? UartLineMicros + (LineCharacters * UartCharacterMicros) : 0;
            LineMicros = MicrosOf(settings.Format) + (values * ValueMicros) + copyMicros;

            bool linesEndLate = MeanMicros(TicksPerSecond) > TickMicros && linesPerSecond > MostLatePercent;
            Fits = MeanMicros(linesPerSecond) + FurtherCountsMicros <= LongestMeanMicros && !linesEndLate;
        }

        /// <summary>The mean tick at a number of lines a second, in µs.</summary>
        public int MeanMicros(int linesPerSecond) => FixedMicros + BusMicros + SampleMicros + (LineMicros * linesPerSecond / TicksPerSecond);

        private static int CharactersOf(OutputFormat format, int values) => format switch
        {
            OutputFormat.Plotter => 25 + (11 * values),
            OutputFormat.Csv => 32 + (8 * values),
            OutputFormat.Record => 90,
            OutputFormat.Packed => 56,
            _ => NmeaFormatter.Longest + 2,
        };

        private static int MicrosOf(OutputFormat format) => format switch
        {
            OutputFormat.Plotter => 170,
            OutputFormat.Csv => 455,
            OutputFormat.Record => 2_690 + CacheOverflowMicros,
            OutputFormat.Packed => 570,
            _ => 600,
        };
    }
}
