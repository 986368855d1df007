using System;
using Attitude.Settings;

namespace Attitude.Sensor
{
    /// <summary>Turns the sensor's counts into g and °/s in the body frame: range, calibration, mounting and trim in one step.</summary>
    public sealed class BodyTransform
    {
        /// <summary>The latest acceleration, in g.</summary>
        public float Ax, Ay, Az;

        /// <summary>The latest rates, in °/s.</summary>
        public float Gx, Gy, Gz;

        /// <summary>The size of one count, before calibration.</summary>
        internal readonly float GPerCount, DpsPerCount;

        // a = A·counts − o, and g = G·counts
        private readonly float _a00, _a01, _a02, _a10, _a11, _a12, _a20, _a21, _a22, _ox, _oy, _oz;
        private readonly float _g00, _g01, _g02, _g10, _g11, _g12, _g20, _g21, _g22;

        // Whether each body axis lies along the sensor's axis of the same name, so that both matrices are diagonal.
        private readonly bool _aligned;

        /// <summary>The transform that <paramref name="s"/> describes.</summary>
        public BodyTransform(FirmwareSettings s)
            : this(s, 1)
        {
        }

        /// <summary>The same for an accelerometer whose counts are <paramref name="accelGain"/> times as large a step as the datasheet's.</summary>
        internal BodyTransform(FirmwareSettings s, int accelGain)
        {
            double[] r = Rotation(s);
            _aligned = r[0] * r[0] == 1 && r[4] * r[4] == 1;

            // The datasheet's sensitivities are 16384 counts per g at ±2 g, and 131, 65.5, 32.8 and 16.4 per °/s.
            double countsAtFullRange = s.GyroRange < 1000 ? 32750.0 : 32800.0;
            double g = s.GyroRange / countsAtFullRange;
            _g00 = (float)(r[0] * g);
            _g01 = (float)(r[1] * g);
            _g02 = (float)(r[2] * g);
            _g10 = (float)(r[3] * g);
            _g11 = (float)(r[4] * g);
            _g12 = (float)(r[5] * g);
            _g20 = (float)(r[6] * g);
            _g21 = (float)(r[7] * g);
            _g22 = (float)(r[8] * g);

            double a = s.AccelRange * accelGain / 32768.0;
            GPerCount = (float)a;
            DpsPerCount = (float)g;
            double x = a / s.AccelScaleX;
            double y = a / s.AccelScaleY;
            double z = a / s.AccelScaleZ;
            _a00 = (float)(r[0] * x);
            _a01 = (float)(r[1] * y);
            _a02 = (float)(r[2] * z);
            _a10 = (float)(r[3] * x);
            _a11 = (float)(r[4] * y);
            _a12 = (float)(r[5] * z);
            _a20 = (float)(r[6] * x);
            _a21 = (float)(r[7] * y);
            _a22 = (float)(r[8] * z);

            // With no offsets yet, this gives the offsets' own share of the result.
            Apply((float)(s.AccelOffsetX / a), (float)(s.AccelOffsetY / a), (float)(s.AccelOffsetZ / a), 0f, 0f, 0f);
            _ox = Ax;
            _oy = Ay;
            _oz = Az;
        }

        /// <summary>The rotation from the sensor's axes to the body's, by rows: the mounting and then the trim.</summary>
        public static double[] Rotation(FirmwareSettings settings)
        {
            double[] r = new double[9];
            SetRow(r, 0, settings.ForwardAxis);
            SetRow(r, 6, settings.UpAxis);

            // left = up × forward
            r[3] = (r[7] * r[2]) - (r[8] * r[1]);
            r[4] = (r[8] * r[0]) - (r[6] * r[2]);
            r[5] = (r[6] * r[1]) - (r[7] * r[0]);

            // R ← Ry(trim pitch) · Rx(trim roll) · R
            Turn(r, 3, 6, settings.TrimRoll);
            Turn(r, 6, 0, settings.TrimPitch);
            return r;
        }

        /// <summary>Transforms one sample, given in counts.</summary>
        public void Apply(float ax, float ay, float az, float gx, float gy, float gz)
        {
            if (_aligned)
            {
                Ax = (_a00 * ax) - _ox;
                Ay = (_a11 * ay) - _oy;
                Az = (_a22 * az) - _oz;
                Gx = _g00 * gx;
                Gy = _g11 * gy;
                Gz = _g22 * gz;
                return;
            }

            Ax = (_a00 * ax) + (_a01 * ay) + (_a02 * az) - _ox;
            Ay = (_a10 * ax) + (_a11 * ay) + (_a12 * az) - _oy;
            Az = (_a20 * ax) + (_a21 * ay) + (_a22 * az) - _oz;
            Gx = (_g00 * gx) + (_g01 * gy) + (_g02 * gz);
            Gy = (_g10 * gx) + (_g11 * gy) + (_g12 * gz);
            Gz = (_g20 * gx) + (_g21 * gy) + (_g22 * gz);
        }

        // Makes a row the unit vector along a signed axis.
        private static void SetRow(double[] r, int row, int axis)
        {
            int column = Math.Abs(axis) - 1;
            r[row + column] = axis < 0 ? -1 : 1;
        }

        private static void Turn(double[] r, int firstRow, int secondRow, double degrees)
        {
            double radians = degrees * Math.PI / 180;
            double sin = Math.Sin(radians);
            double cos = Math.Cos(radians);
            for (int i = 0; i < 3; i++)
            {
                double first = r[firstRow + i];
                double second = r[secondRow + i];
                r[firstRow + i] = (cos * first) - (sin * second);
                r[secondRow + i] = (sin * first) + (cos * second);
            }
        }
    }
}
