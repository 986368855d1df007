using Attitude.Estimation;
using Attitude.Settings;

namespace Attitude.Telemetry
{
    /// <summary>What to do about ticks that take too long. The firmware's messages and <c>attitude check</c> give the same advice.</summary>
    internal static class Remedies
    {
        /// <summary>A sentence that names only the changes that would help with these settings, the cheapest first.</summary>
        public static string For(FirmwareSettings settings)
        {
            bool hasChoiceOfLines = settings.Format is OutputFormat.Plotter or OutputFormat.Csv && settings.OutputRate > 0;
            string changes = "";
            if (settings.Format == OutputFormat.Record)
            {
                changes += "format=packed, ";
            }

            if (hasChoiceOfLines)
            {
                changes += "a lower output_rate, ";
            }

            if (hasChoiceOfLines && settings.Fields.Length > 0)
            {
                changes += "fewer fields, ";
            }

            if (settings.Estimator == EstimatorKind.Precise)
            {
                changes += "estimator=classic, ";
            }

            string joint = changes.Length == 0 ? "" : "or ";
            return "Use " + changes + joint + "a 240 MHz runtime without PSRAM.";
        }
    }
}
