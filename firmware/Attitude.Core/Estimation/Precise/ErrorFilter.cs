using System;
using static Attitude.Estimation.Precise.State;
using static Attitude.Estimation.Precise.Vectors;

namespace Attitude.Estimation.Precise
{
    /// <summary>
    /// The Kalman filter on what <see cref="Strapdown"/> has wrong. It measures that the slip is zero, and that the mean rate is zero.
    /// A step is cut into methods that are each small enough for one tick, from Propagate to Shrink.
    /// </summary>
    internal sealed class ErrorFilter
    {
        /// <summary>The measurements are the slip along X and Y, and the rate about X, Y and Z.</summary>
        public const int Measurements = 5;

        /// <summary>What the latest measurements have found, and the estimate has not yet been given.</summary>
        public readonly float[] Correction = new float[Count];

        /// <summary>For each measurement h with residual r, after those before it: a = P hᵀ.</summary>
        public readonly float[][] Links = new float[Measurements][];

        /// <summary>Likewise 1 / s and r / s, where s = h a + noise.</summary>
        public readonly float[] Weights = new float[Measurements], Surprises = new float[Measurements];

        /// <summary>The share of a gain's variance that a gain across axes has.</summary>
        public const float CrossShare = 0.16f;

        /// <summary>A cruise of less than the root of this, in g·s, has no clear direction.</summary>
        public const float SlowCruise = 1e-3f;

        /// <summary>What the motion never reveals must not grow without end. These variances are in the states' units.</summary>
        public const float LargestVelocity = 100f, LargestTilt = 1f, LargestRate = 0.15f, LargestGain = 0.0006f;

        // Each variance grows by this share in a step, and no measurement shrinks one below the second. That keeps P positive in float.
        private const float RoundingGuard = 2e-6f, SmallestShrink = 1e-4f;

        private readonly float[][] _p = new float[Count][];
        private readonly float[] _scratch = new float[3];

        public ErrorFilter()
        {
            for (int i = 0; i < Count; i++)
            {
                _p[i] = new float[Count];
            }

            for (int m = 0; m < Measurements; m++)
            {
                Links[m] = new float[Count];
            }
        }

        /// <summary>Carries errors of the states through a step, over which the level axes have made this change: x ← F x.</summary>
        public static void Predict(float[] x, Step step, float[] change)
        {
            float[] ax = step.AxisX, ay = step.AxisY, az = step.AxisZ;
            float t = step.Seconds, ux = x[Cruise], uy = x[Cruise + 1], uz = x[Cruise + 2];
            float e0 = x[Rate], e1 = x[Rate + 1], e2 = x[Rate + 2], e3 = x[Gain], e4 = x[Gain + 1], e5 = x[Gain + 2];
            float e6 = x[CrossGain], e7 = x[CrossGain + 1], e8 = x[CrossGain + 2];

            // A tilt leaks gravity into the velocity, a turn about Z swings the velocity round, and the cruise turns with the body.
            float turn = (az[0] * e0) + (az[1] * e1) + (az[2] * e2);
            x[SlipX] += (t * (x[TiltY] + (turn * step.VelocityY))) - (change[0] * ux) - (change[1] * uy) - (change[2] * uz);
            x[SlipY] -= (t * (x[TiltX] + (turn * step.VelocityX))) + (change[3] * ux) + (change[4] * uy) + (change[5] * uz);

            // The gyro's errors tilt the frame.
            x[TiltX] += t * ((ax[0] * e0) + (ax[1] * e1) + (ax[2] * e2) + (ax[3] * e3) + (ax[4] * e4) + (ax[5] * e5) + (ax[6] * e6) + (ax[7] * e7) + (ax[8] * e8));
            x[TiltY] += t * ((ay[0] * e0) + (ay[1] * e1) + (ay[2] * e2) + (ay[3] * e3) + (ay[4] * e4) + (ay[5] * e5) + (ay[6] * e6) + (ay[7] * e7) + (ay[8] * e8));
        }

        public float Variance(int state) => _p[state][state];

        /// <summary>The sum of the variances of two or three states.</summary>
        public float Variance(int first, int count) => _p[first][first] + _p[first + 1][first + 1] + (count > 2 ? _p[first + 2][first + 2] : 0f);

        /// <summary>Does P ← F P Fᵀ for four rows, which must be taken in order.</summary>
        public void Propagate(int first, Step step, float[] change)
        {
            float[] slipX = _p[SlipX], slipY = _p[SlipY], tiltX = _p[TiltX], tiltY = _p[TiltY];
            for (int i = first; i < first + Moving; i++)
            {
                float[] row = _p[i];
                Predict(row, step, change);
                if (first > 0)
                {
                    slipX[i] = row[SlipX];
                    slipY[i] = row[SlipY];
                    tiltX[i] = row[TiltX];
                    tiltY[i] = row[TiltY];
                }
            }
        }

        /// <summary>Finishes <see cref="Propagate"/>, which leaves the moving states' own block with F from one side only.</summary>
        public void PropagateMoving(Step step, float[] change)
        {
            for (int i = 0; i < Moving; i++)
            {
                float[] row = _p[i];
                for (int j = i + 1; j < Moving; j++)
                {
                    float above = row[j];
                    row[j] = _p[j][i];
                    _p[j][i] = above;
                }

                Predict(row, step, change);
            }
        }

        /// <summary>P ← P + Q for all but the cruise. Returns false if P is no longer positive.</summary>
        public bool AddWalks(float slip, float tilt, float rate, float gain) =>
            Grow(SlipX, 2, slip, LargestVelocity) && Grow(TiltX, 2, tilt, LargestTilt) && Grow(Rate, 3, rate, LargestRate)
            && Grow(Gain, 3, gain, LargestGain) && Grow(CrossGain, 3, CrossShare * gain, LargestGain) && Grow(Cruise, 3, 0f, LargestVelocity);

        /// <summary>Lets the cruise change by one variance in every direction, and by another along itself. The slip changes by the opposite.</summary>
        public void AddCruiseWalk(float any, float along, float[] cruise, Step step)
        {
            float[] slipX = _p[SlipX], slipY = _p[SlipY], q = _scratch;
            float perSquare = along / (Dot(cruise, cruise) + SlowCruise);
            bool hasRoom = Variance(Cruise, 3) < LargestVelocity;
            for (int i = 0; i < 3; i++)
            {
                // q is a row of the cruise's Q. With A for the axes, the slip gets A Q Aᵀ, and the two share −A Q.
                float scale = perSquare * cruise[i];
                Set(q, scale * cruise[0], scale * cruise[1], scale * cruise[2]);
                q[i] += any;
                float x = Dot(step.AxisX, q);
                float y = Dot(step.AxisY, q);
                slipX[SlipX] += step.AxisX[i] * x;
                slipX[SlipY] += step.AxisX[i] * y;
                slipY[SlipY] += step.AxisY[i] * y;
                if (hasRoom)
                {
                    float[] row = _p[Cruise + i];
                    row[Cruise] += q[0];
                    row[Cruise + 1] += q[1];
                    row[Cruise + 2] += q[2];
                    row[SlipX] -= x;
                    row[SlipY] -= y;
                    slipX[Cruise + i] = row[SlipX];
                    slipY[Cruise + i] = row[SlipY];
                }
            }

            slipY[SlipX] = slipX[SlipY];
        }

        /// <summary>Measures that the slip along X (0) or Y (1) is zero, with this noise density.</summary>
        public void MeasureSlip(int m, float slip, Step step, float noise)
        {
            Array.Copy(_p[SlipX + m], Links[m], Count);
            Set(_scratch, 1 - m, m, 0f);
            Measure(m, SlipX, _scratch, slip, noise / step.Seconds);
        }

        /// <summary>The same for the rate about an axis.</summary>
        public void MeasureRate(int m, float[] axis, Step step, float noise)
        {
            float[] a = Links[m], rowX = _p[Rate], rowY = _p[Rate + 1], rowZ = _p[Rate + 2];
            float x = axis[0], y = axis[1], z = axis[2];
            for (int j = 0; j < Count; j++)
            {
                a[j] = (x * rowX[j]) + (y * rowY[j]) + (z * rowZ[j]);
            }

            Measure(m, Rate, axis, Dot(axis, step.Rate), noise / step.Seconds);
        }

        /// <summary>Gives one state the results of all measurements: x ← Σ a r / s, and P ← P − Σ a aᵀ / s up to the diagonal.</summary>
        public void Shrink(int i)
        {
            float[][] p = _p;
            float[] a0 = Links[0], a1 = Links[1], a2 = Links[2], a3 = Links[3], a4 = Links[4], e = Surprises, w = Weights, row = p[i];
            Correction[i] = (a0[i] * e[0]) + (a1[i] * e[1]) + (a2[i] * e[2]) + (a3[i] * e[3]) + (a4[i] * e[4]);
            float k0 = a0[i] * w[0];
            float k1 = a1[i] * w[1];
            float k2 = a2[i] * w[2];
            float k3 = a3[i] * w[3];
            float k4 = a4[i] * w[4];
            for (int j = 0; j <= i; j++)
            {
                float left = row[j] - ((k0 * a0[j]) + (k1 * a1[j]) + (k2 * a2[j]) + (k3 * a3[j]) + (k4 * a4[j]));
                row[j] = left;
                p[j][i] = left;
            }
        }

        /// <summary>Starts some states anew, each with this variance.</summary>
        public void Forget(int first, int count, float variance)
        {
            for (int i = first; i < first + count; i++)
            {
                float[] row = _p[i];
                for (int j = 0; j < Count; j++)
                {
                    row[j] = 0f;
                    _p[j][i] = 0f;
                }

                row[i] = variance;
                Correction[i] = 0f;
            }
        }

        // Measures that value + h · (three states from the first) is zero, with this variance, given P hᵀ in its link.
        private void Measure(int m, int first, float[] h, float value, float noise)
        {
            // P does not yet know of the measurements before this one.
            float[] a = Links[m];
            float residual = -value;
            float guard = SmallestShrink * Dot(h, a, first);
            for (int n = 0; n < m; n++)
            {
                float[] earlier = Links[n];
                float overlap = Dot(h, earlier, first);
                float share = overlap * Weights[n];
                residual -= overlap * Surprises[n];
                for (int j = 0; j < Count; j++)
                {
                    a[j] -= share * earlier[j];
                }
            }

            // A variance that rounding has ruined gives a measurement that changes nothing.
            float variance = Dot(h, a, first) + guard + noise;
            Weights[m] = 1e-20f < variance ? 1f / variance : 0f;
            Surprises[m] = residual * Weights[m];
        }

        private bool Grow(int first, int count, float walk, float largest)
        {
            for (int i = first; i < first + count; i++)
            {
                float[] row = _p[i];
                float variance = row[i];
                float grown = (variance * (1f + RoundingGuard)) + walk;
                if (!(0f < variance && variance < float.MaxValue))
                {
                    return false;
                }

                if (variance < largest)
                {
                    row[i] = grown < largest ? grown : largest;
                }
            }

            return true;
        }
    }
}
