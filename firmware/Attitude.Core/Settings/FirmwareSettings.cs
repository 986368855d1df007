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

        /// <summary>The first of <see cref="Keys"/>.</summary>
        internal const string FirstKey = "estimator";

        /// <summary>The keys whose values came from the app and not from the file or a command, and so are not to be saved.</summary>
        internal readonly ArrayList Overridden = new();

        /// <summary>The keys of the file's good lines, each once. On the board it is null after start-up, to spare the heap.</summary>
        internal ArrayList Stated = new();

        // The calibration, the mounting and the trim.
        private const string ShapingKeyList = "mounting trim_roll trim_pitch accel_offset_x accel_offset_y accel_offset_z accel_scale_x accel_scale_y accel_scale_z";

        private const string KeyList = FirstKey + " q_angle q_gyro r_angle prediction_ms accel_range gyro_range low_pass sda scl address self_test "
            + "format fields output_rate status_seconds port uart_tx uart_rx uart_baud "
            + ShapingKeyList + " gyro_bias_x gyro_bias_y gyro_bias_z gyro_bias_temp";

        /// <summary>Every key of the settings file, in the order in which it is written.</summary>
        public static string[] Keys() => KeyList.Split(' ');

        /// <summary>A setting as the file writes it, or null for an unknown key.</summary>
        public string Get(string key)
        {
            var reading = new SettingAccess(newValue: null);
            Visit(key, reading);
            return reading.Value;
        }

        /// <summary>Changes a setting, given in lower case. Returns null, or why nothing was changed.</summary>
        public string Set(string key, string value)
        {
            var change = new SettingAccess(value);
            if (!Visit(key, change))
            {
                return NoSuchKey;
            }

            if (change.Problem == null)
            {
                Overridden.Remove(key);
            }

            return change.Problem;
        }

        /// <summary>The key that follows one in <see cref="Keys"/>, or null after the last. Unlike the whole list, it takes next to no heap.</summary>
        internal static string KeyAfter(string key)
        {
            const string Spaced = " " + KeyList + " ";
            int start = Spaced.IndexOf(" " + key + " ") + key.Length + 2;
            return start == Spaced.Length ? null : Spaced.Substring(start, Spaced.IndexOf(' ', start) - start);
        }

        /// <summary>The keys of the calibration, the mounting and the trim.</summary>
        internal static string[] ShapingKeys() => ShapingKeyList.Split(' ');

        /// <summary>Whether a key is one of those.</summary>
        internal static bool ShapesSamples(string key) => (" " + ShapingKeyList + " ").IndexOf(" " + key + " ") >= 0;

        /// <summary>Whether one pin has been given two jobs.</summary>
        internal bool HasPinConflict() =>
            Sda == Scl || (UseUart && (UartTx == UartRx || UartTx == Sda || UartTx == Scl || UartRx == Sda || UartRx == Scl));

        // The one table of keys and their limits, for reading and for writing. Returns whether the key is in it.
        private bool Visit(string key, SettingAccess a)
        {
            switch (key)
            {
                case "estimator": Estimator = (EstimatorKind)a.Word((int)Estimator, "classic, precise"); break;
                case "q_angle": QAngle = a.Number(QAngle, 0f, 1e6f); break;
                case "q_gyro": QGyro = a.Number(QGyro, 0f, 1e6f); break;
                case "r_angle": RAngle = a.Number(RAngle, 1e-6f, 1e6f); break;
                case "prediction_ms": PredictionMs = a.Number(PredictionMs, 0f, 200f); break;
                case "accel_range": AccelRange = a.Listed(AccelRange, "2, 4, 8, 16"); break;
                case "gyro_range": GyroRange = a.Listed(GyroRange, "250, 500, 1000, 2000"); break;
                case "low_pass": LowPass = a.Listed(LowPass, "5, 10, 20, 42, 98, 188"); break;
                case "sda": Sda = a.Pin(Sda); break;
                case "scl": Scl = a.Pin(Scl); break;
                case "address": Address = a.Address(Address); break;
                case "self_test": SelfTest = a.Switch(SelfTest, "off, on"); break;
                case "format": Format = (OutputFormat)a.Word((int)Format, "plotter, csv, record, packed, nmea"); break;
                case "fields": Fields = a.Fields(Fields); break;
                case "output_rate": OutputRate = a.Whole(OutputRate, 100); break;
                case "status_seconds": StatusSeconds = a.Whole(StatusSeconds, 3600); break;
                case "port": UseUart = a.Switch(UseUart, "usb, uart"); break;
                case "uart_tx": UartTx = a.Pin(UartTx); break;
                case "uart_rx": UartRx = a.Pin(UartRx); break;
                case "uart_baud": UartBaud = a.Listed(UartBaud, "4800, 9600, 19200, 38400, 57600, 115200, 230400, 460800, 921600"); break;
                case "mounting": a.Axes(ref ForwardAxis, ref UpAxis); break;
                case "trim_roll": TrimRoll = a.Number(TrimRoll, -45f, 45f); break;
                case "trim_pitch": TrimPitch = a.Number(TrimPitch, -45f, 45f); break;
                case "accel_offset_x": AccelOffsetX = a.Number(AccelOffsetX, -1f, 1f); break;
                case "accel_offset_y": AccelOffsetY = a.Number(AccelOffsetY, -1f, 1f); break;
                case "accel_offset_z": AccelOffsetZ = a.Number(AccelOffsetZ, -1f, 1f); break;
                case "accel_scale_x": AccelScaleX = a.Number(AccelScaleX, 0.5f, 2f); break;
                case "accel_scale_y": AccelScaleY = a.Number(AccelScaleY, 0.5f, 2f); break;
                case "accel_scale_z": AccelScaleZ = a.Number(AccelScaleZ, 0.5f, 2f); break;
                case "gyro_bias_x": GyroBiasX = a.Number(GyroBiasX, -40f, 40f); break;
                case "gyro_bias_y": GyroBiasY = a.Number(GyroBiasY, -40f, 40f); break;
                case "gyro_bias_z": GyroBiasZ = a.Number(GyroBiasZ, -40f, 40f); break;
                case "gyro_bias_temp": GyroBiasTemperature = a.Number(GyroBiasTemperature, -40f, 125f); break;
                default: return false;
            }

            return true;
        }
    }
}
