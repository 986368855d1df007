using System;
using static Attitude.Estimation.Precise.Units;

namespace Attitude.Estimation.Precise
{
    /// <summary>Where yaw 0 lies in the level frame, whose own heading is arbitrary and must not change under the filter.</summary>
    internal sealed class Heading
    {
        // Yaw is the heading of the x axis, which has none when it is upright. So from pitch ±86°, and until it is back at ±84°,
        // the y axis stands in. These are (cos pitch / 2)².
        private const float EnterPole = 0.0012f, LeavePole = 0.0027f;

        private float _pole = EnterPole;

        // 180° less the turn from the level frame to the world, kept within 360° to 1080°; and the cosine and sine of half that turn.
        private float _zero = 900f, _cos = 1f, _sin;

        /// <summary>The yaw of an attitude, in degrees.</summary>
        public float Yaw(Quaternion q)
        {
            float x = q.X, y = q.Y, z = q.Z;
            float sin = (q.W * z) + (x * y);
            float cos = 0.5f - (y * y) - (z * z);
            if ((sin * sin) + (cos * cos) < _pole)
            {
                _pole = LeavePole;
                sin = (q.W * z) - (x * y);
                cos = 0.5f - (x * x) - (z * z);
            }
            else
            {
                _pole = EnterPole;
            }

            return 180f - ((_zero - ((float)Math.Atan2(sin, cos) * Radian)) % 360f);
        }

        /// <summary>Moves the zero, by the shorter way, so that an attitude has this yaw in degrees.</summary>
        public void SetYaw(Quaternion q, float yaw)
        {
            float turn = ((yaw - Yaw(q) + 540f) % 360f) - 180f;
            _zero = ((_zero - turn + 360f) % 720f) + 360f;
            double half = (900f - _zero) * (0.5f * Degree);
            _cos = (float)Math.Cos(half);
            _sin = (float)Math.Sin(half);
        }

        /// <summary>Gives <paramref name="state"/> an attitude as the quaternion from the body to the world.</summary>
        public void Read(Quaternion q, EstimatorState state)
        {
            float cos = _cos, sin = _sin;
            state.Qw = (cos * q.W) - (sin * q.Z);
            state.Qx = (cos * q.X) - (sin * q.Y);
            state.Qy = (cos * q.Y) + (sin * q.X);
            state.Qz = (cos * q.Z) + (sin * q.W);
        }
    }
}
