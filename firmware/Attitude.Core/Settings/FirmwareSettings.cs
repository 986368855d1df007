using System.Collections;
using Attitude.Estimation;
using Attitude.Filters;
using Attitude.Telemetry;

namespace Attitude.Settings
{
    /// <summary>Everything that can be changed without recompiling. A new object holds the defaults.</summary>
    public sealed class FirmwareSettings
    {
        /// <summary>Which estimator runs.</summary>
        public EstimatorKind Estimator;

        /// <summary>The classic estimator's constants; see <see cref="AngleBiasFilter"/>.</summary>
        public float QAngle = AngleBiasFilter.DefaultQAngle, QGyro = AngleBiasFilter.DefaultQGyro, RAngle = AngleBiasFilter.DefaultRAngle;

        /// <summary>How far ahead the angles are predicted, in ms.</summary>
        public float PredictionMs;

        /// <summary>The accelerometer's range in g: 2, 4, 8 or 16.</summary>
        public int AccelRange = 16;

        /// <summary>The gyro's range in °/s: 250, 500, 1000 or 2000.</summary>
        public int GyroRange = 2000;

        /// <summary>The bandwidth of the sensor's low-pass filter in Hz: 188, 98, 42, 20, 10 or 5.</summary>
        public int LowPass = 42;

        /// <summary>The GPIO numbers of the I2C bus.</summary>
        public int Sda = 21, Scl = 22;

        /// <summary>The sensor's address: 0x68, 0x69, or 0 to try both.</summary>
        public int Address;

        /// <summary>Whether the factory self-test runs at start-up.</summary>
        public bool SelfTest;

        /// <summary>The format of the angle lines.</summary>
        public OutputFormat Format;

        /// <summary>The values that the plotter and csv formats print after their own, in this order.</summary>
        public StateFields[] Fields = new StateFields[0];

        /// <summary>Angle lines per second, 0 to 100. The record and packed formats print every sample regardless.</summary>
        public int OutputRate = 100;

        /// <summary>Seconds between status lines, or 0 for none.</summary>
        public int StatusSeconds = 10;

        /// <summary>Whether the second UART carries the stream and takes commands.</summary>
        public bool UseUart;

        /// <summary>The second UART's GPIO numbers and baud rate.</summary>
        public int UartTx = 17, UartRx = 16, UartBaud = 115200;

        /// <summary>The sensor axes that point forward and up on the body: ±1 for x, ±2 for y, ±3 for z.</summary>
        public int ForwardAxis = 1, UpAxis = 3;

        /// <summary>The angles that the sensor shows, untrimmed, while the body is level, in degrees.</summary>
        public float TrimRoll, TrimPitch;

        /// <summary>The accelerometer's offsets on its own axes, in g: true = (reading − offset) / scale.</summary>
        public float AccelOffsetX, AccelOffsetY, AccelOffsetZ;

        /// <summary>The accelerometer's scales on its own axes.</summary>
        public float AccelScaleX = 1f, AccelScaleY = 1f, AccelScaleZ = 1f;

        /// <summary>What the gyro read at rest when it was calibrated, on its own axes, in °/s. All three are 0 if that is unknown.</summary>
        public float GyroBiasX, GyroBiasY, GyroBiasZ;

        /// <summary>The sensor's temperature when that bias was measured, in °C.</summary>
        public float GyroBiasTemperature = 25f;

        /// <summary>What <see cref="Set"/> says of an unknown key.</summary>
        internal const string NoSuchKey = "there is no such setting";

        /// <summary>What is wrong when <see cref="HasPinConflict"/>.</summary>
        internal const string PinConflict = "sda, scl, uart_tx and uart_rx must be different pins";

        /// <summary>The keys whose values came from the app and not from the file or a command, and so are not to be saved.</summary>
        internal readonly ArrayList Overridden = new();

        /// <summary>The keys of the file's good lines, each once.</summary>
        internal readonly ArrayList Stated = new();

        /// <summary>Every key of the settings file, in the order in which it is written.</summary>
        public static string[] Keys()
        {
            var access = new SettingAccess(null, null);
            new FirmwareSettings().Visit(access);
            return access.KeysSeen.Trim().Split(' ');
        }

        /// <summary>A setting as the file writes it, or null for an unknown key.</summary>
        public string Get(string key)
        {
            var access = new SettingAccess(key, null);
            Visit(access);
            return access.Value;
        }

        /// <summary>Changes a setting, given in lower case. Returns null, or why nothing was changed.</summary>
        public string Set(string key, string value)
        {
            var access = new SettingAccess(key, value);
            Visit(access);
            if (access.Problem == null)
            {
                Overridden.Remove(key);
            }

            return access.Value == null ? NoSuchKey : access.Problem;
        }

        /// <summary>Whether a key is part of the calibration, the mounting or the trim.</summary>
        internal static bool ShapesSamples(string key) =>
            key == "mounting" || key.StartsWith("trim_") || key.StartsWith("accel_offset_") || key.StartsWith("accel_scale_");

        /// <summary>Whether one pin has been given two jobs.</summary>
        internal bool HasPinConflict() =>
            Sda == Scl || (UseUart && (UartTx == UartRx || UartTx == Sda || UartTx == Scl || UartRx == Sda || UartRx == Scl));

        // The one table of keys and their limits, for reading and for writing.
        private void Visit(SettingAccess a)
        {
            Estimator = (EstimatorKind)a.Word("estimator", (int)Estimator, "classic, precise");
            QAngle = a.Number("q_angle", QAngle, 0f, 1e6f);
            QGyro = a.Number("q_gyro", QGyro, 0f, 1e6f);
            RAngle = a.Number("r_angle", RAngle, 1e-6f, 1e6f);
            PredictionMs = a.Number("prediction_ms", PredictionMs, 0f, 200f);
            AccelRange = a.Listed("accel_range", AccelRange, "2, 4, 8, 16");
            GyroRange = a.Listed("gyro_range", GyroRange, "250, 500, 1000, 2000");
            LowPass = a.Listed("low_pass", LowPass, "5, 10, 20, 42, 98, 188");
            Sda = a.Listed("sda", Sda, SettingAccess.OutputPins);
            Scl = a.Listed("scl", Scl, SettingAccess.OutputPins);
            int address = a.Word("address", Address == 0 ? 0 : Address - 0x67, "auto, 0x68, 0x69");
            Address = address == 0 ? 0 : address + 0x67;
            SelfTest = a.Word("self_test", SelfTest ? 1 : 0, "off, on") == 1;
            Format = (OutputFormat)a.Word("format", (int)Format, "plotter, csv, record, packed, nmea");
            Fields = a.Fields("fields", Fields);
            OutputRate = a.Whole("output_rate", OutputRate, 100);
            StatusSeconds = a.Whole("status_seconds", StatusSeconds, 3600);
            UseUart = a.Word("port", UseUart ? 1 : 0, "usb, uart") == 1;
            UartTx = a.Listed("uart_tx", UartTx, SettingAccess.OutputPins);
            UartRx = a.Listed("uart_rx", UartRx, SettingAccess.OutputPins);
            UartBaud = a.Listed("uart_baud", UartBaud, "4800, 9600, 19200, 38400, 57600, 115200, 230400, 460800, 921600");
            a.Axes("mounting", ref ForwardAxis, ref UpAxis);
            TrimRoll = a.Number("trim_roll", TrimRoll, -45f, 45f);
            TrimPitch = a.Number("trim_pitch", TrimPitch, -45f, 45f);
            AccelOffsetX = a.Number("accel_offset_x", AccelOffsetX, -1f, 1f);
            AccelOffsetY = a.Number("accel_offset_y", AccelOffsetY, -1f, 1f);
            AccelOffsetZ = a.Number("accel_offset_z", AccelOffsetZ, -1f, 1f);
            AccelScaleX = a.Number("accel_scale_x", AccelScaleX, 0.5f, 2f);
            AccelScaleY = a.Number("accel_scale_y", AccelScaleY, 0.5f, 2f);
            AccelScaleZ = a.Number("accel_scale_z", AccelScaleZ, 0.5f, 2f);
            GyroBiasX = a.Number("gyro_bias_x", GyroBiasX, -40f, 40f);
            GyroBiasY = a.Number("gyro_bias_y", GyroBiasY, -40f, 40f);
            GyroBiasZ = a.Number("gyro_bias_z", GyroBiasZ, -40f, 40f);
            GyroBiasTemperature = a.Number("gyro_bias_temp", GyroBiasTemperature, -40f, 125f);
        }
    }
}
