using System;

namespace Attitude.Estimation.Precise
{
    /// <summary>A rotation from the body to a level frame.</summary>
    internal sealed class Quaternion
    {
        public float W = 1f, X, Y, Z;

        // The level frame's Z axis, in the body frame.
        public float UpX => 2f * ((X * Z) - (W * Y));

        public float UpY => 2f * ((Y * Z) + (W * X));

        public float UpZ => 1f - (2f * ((X * X) + (Y * Y)));

        /// <summary>Becomes <paramref name="from"/>, turned by a rotation vector of the body frame, in rad. Returns the cosine of half the turn.</summary>
        public float Turn(Quaternion from, float x, float y, float z)
        {
            // Cayley's form has length 1 whatever the turn: (1 − p², 2p) / (1 + p²), with p = tan(θ / 4)
            float squared = (x * x) + (y * y) + (z * z);
            float tangent = 0.25f + (squared * (1f / 192f));
            float twice = 2f / (1f + (tangent * tangent * squared));
            float cos = twice - 1f;
            float sin = twice * tangent;
            Multiply(from, cos, x * sin, y * sin, z * sin);
            return cos;
        }

        /// <summary>Is turned by a rotation of the level frame, given as a quaternion of any length but zero.</summary>
        public void Rotate(float w, float x, float y, float z)
        {
            float oldW = W, oldX = X, oldY = Y, oldZ = Z;
            float squares = ((w * w) + (x * x) + (y * y) + (z * z)) * ((oldW * oldW) + (oldX * oldX) + (oldY * oldY) + (oldZ * oldZ));
            float scale = 1f / (float)Math.Sqrt(squares);
            W = w * scale;
            X = x * scale;
            Y = y * scale;
            Z = z * scale;
            Multiply(this, oldW, oldX, oldY, oldZ);
        }

        private void Multiply(Quaternion left, float w, float x, float y, float z)
        {
            float lw = left.W, lx = left.X, ly = left.Y, lz = left.Z;
            W = (lw * w) - (lx * x) - (ly * y) - (lz * z);
            X = (lw * x) + (lx * w) + (ly * z) - (lz * y);
            Y = (lw * y) + (ly * w) + (lz * x) - (lx * z);
            Z = (lw * z) + (lz * w) + (lx * y) - (ly * x);
        }
    }
}
