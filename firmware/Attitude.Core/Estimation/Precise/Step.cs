using System;
using static Attitude.Estimation.Precise.Vectors;

namespace Attitude.Estimation.Precise
{
    /// <summary>The means of the samples between two runs of the filter. Until it is finished they are sums, to which slices of a few samples add.</summary>
    internal sealed class Step
    {
        /// <summary>
        /// The level frame's axes in the body frame. X and Y go on with the rate about them that one unit of each gain adds, in rad/s.
        /// So they hold what each of the nine errors of the gyro does to the tilt.
        /// </summary>
        public readonly float[] AxisX = new float[9], AxisY = new float[9], AxisZ = new float[3];

        /// <summary>The corrected rates in the body frame, in rad/s, and the accelerometer's reading in the level frame, in g.</summary>
        public readonly float[] Rate = new float[3], Force = new float[3];

        /// <summary>The velocity in the level frame, and the same less the cruise, in g·s.</summary>
        public float VelocityX, VelocityY, SlipX, SlipY;

        /// <summary>The variance of the slices' rates, in (rad/s)², and the step's length, in s.</summary>
        public float Scatter, Seconds;

        public void Clear()
        {
            Array.Clear(AxisX, 0, 9);
            Array.Clear(AxisY, 0, 9);
            Set(AxisZ, 0f, 0f, 0f);
            Set(Rate, 0f, 0f, 0f);
            VelocityX = 0f;
            VelocityY = 0f;
            Scatter = 0f;
            Seconds = 0f;
        }

        /// <summary>Adds a slice of <paramref name="t"/> seconds that has turned by (x, y, z) rad, and ends at this attitude and velocity.</summary>
        public void Add(float t, float x, float y, float z, Quaternion q, float velocityX, float velocityY)
        {
            float qw = q.W, qx = q.X, qy = q.Y, qz = q.Z;
            AddAxis(AxisX, t, x, y, z, 1f - (2f * ((qy * qy) + (qz * qz))), 2f * ((qx * qy) - (qw * qz)), 2f * ((qx * qz) + (qw * qy)));
            AddAxis(AxisY, t, x, y, z, 2f * ((qx * qy) + (qw * qz)), 1f - (2f * ((qx * qx) + (qz * qz))), 2f * ((qy * qz) - (qw * qx)));
            Set(AxisZ, AxisZ[0] + (t * q.UpX), AxisZ[1] + (t * q.UpY), AxisZ[2] + (t * q.UpZ));
            Set(Rate, Rate[0] + x, Rate[1] + y, Rate[2] + z);
            Scatter += ((x * x) + (y * y) + (z * z)) / t;
            VelocityX += velocityX * t;
            VelocityY += velocityY * t;
            Seconds += t;
        }

        /// <summary>Turns the sums into means, given the force's integral in g·s.</summary>
        public void Finish(float x, float y, float z)
        {
            float perSecond = 1f / Seconds;
            for (int i = 0; i < 9; i++)
            {
                AxisX[i] *= perSecond;
                AxisY[i] *= perSecond;
            }

            Set(AxisZ, AxisZ[0] * perSecond, AxisZ[1] * perSecond, AxisZ[2] * perSecond);
            Set(Rate, Rate[0] * perSecond, Rate[1] * perSecond, Rate[2] * perSecond);
            Set(Force, x * perSecond, y * perSecond, z * perSecond);
            VelocityX *= perSecond;
            VelocityY *= perSecond;
            float scatter = (Scatter * perSecond) - Dot(Rate, Rate);
            Scatter = 0f < scatter ? scatter : 0f;
        }

        // An error δM of the gains xx, yy, zz, xy, xz, yz adds a · δM θ to the turn about the axis a.
        private static void AddAxis(float[] sums, float t, float x, float y, float z, float ax, float ay, float az)
        {
            sums[0] += ax * t;
            sums[1] += ay * t;
            sums[2] += az * t;
            sums[3] += ax * x;
            sums[4] += ay * y;
            sums[5] += az * z;
            sums[6] += (ax * y) + (ay * x);
            sums[7] += (ax * z) + (az * x);
            sums[8] += (ay * z) + (az * y);
        }
    }
}
