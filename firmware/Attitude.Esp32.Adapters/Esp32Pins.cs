namespace Attitude.Esp32
{
    /// <summary>The pins that I2C and the second UART may have. The desktop tool compiles this file too.</summary>
    internal static class Esp32Pins
    {
        /// <summary>Whether a runtime, named by its target, is for an ESP32-S3.</summary>
        public static bool IsS3(string target) => target.IndexOf("S3") >= 0;

        /// <summary>Whether the chip can drive a pin and does not need it. The runtime would hand over the pins of the flash, and crash.</summary>
        public static bool IsFree(string target, int pin)
        {
            if (IsS3(target))
            {
                // 26 to 37 are the flash and the PSRAM, and 43 and 44 the console.
                return pin is (>= 0 and <= 21) or (>= 38 and <= 42) or (>= 45 and <= 48);
            }

            // A PICO's flash is on 16 and 17 too, and only a PICO has a pin 20.
            bool isPico = target.IndexOf("PICO") >= 0;
            if (pin is 16 or 17)
            {
                return !isPico;
            }

            if (pin == 20)
            {
                return isPico;
            }

            // 1 and 3 are the console, 6 to 11 the flash, and those from 34 on are only inputs.
            return pin is 0 or 2 or 4 or 5 or (>= 12 and <= 23) or (>= 25 and <= 27) or 32 or 33;
        }
    }
}
