using System;
using static Attitude.Estimation.Precise.Units;
using static Attitude.Estimation.Precise.Vectors;

namespace Attitude.Estimation.Precise
{
    /// <summary>
    /// The work of every sample: corrects the gyro, turns the attitude with it, and sums the force into a velocity.
    /// The level frame has axes X and Y, at any heading, and Z up.
    /// </summary>
    internal sealed class Strapdown
    {
        /// <summary>The rotation from the body to the level frame, at the end of the latest sample.</summary>
        public readonly Quaternion Attitude = new Quaternion();

        /// <summary>Where yaw 0 lies.</summary>
        public readonly Heading Heading = new Heading();

        /// <summary>The part of the velocity that turns with the body, as a vehicle's does, in the body frame and in g·s.</summary>
        public readonly float[] Cruise = new float[3];

        /// <summary>How the level axes X and Y, in the body frame, differ between the last two finished steps.</summary>
        public readonly float[] Change = new float[6];

        /// <summary>The latest finished step, and the one that is being summed.</summary>
        public Step Finished = new Step(), Summing = new Step();

        /// <summary>The time that a sample covers, and the time since the last slice, in s.</summary>
        public float Period = 0.01f, SliceSeconds;

        /// <summary>The learned gyro bias, in °/s.</summary>
        public float BiasX, BiasY, BiasZ;

        /// <summary>The latest corrected rates, in rad/s.</summary>
        public float RateX, RateY, RateZ;

        // Below this turn in one sample, in rad, terms of higher order are not worth their instructions.
        private const float SmallTurn = 0.015f;

        // No sensor of this kind reads more than this, in g, and a larger turn in one sample than the second, in rad, cannot be followed.
        private const float LargestAccel = 1000f, LargestTurn = 3f;

        // A learned bias (°/s) or gain error beyond these can only come from nonsense input.
        private const float LargestBias = 100f, LargestGainError = 0.25f;

        // "The gain is nominal" counts as a measurement with this noise density, in s. A wholly unknown gain then returns within an hour.
        private const float NominalGainNoise = 2f;

        // The gyro's symmetric gain matrix, in rad per degree: xx, yy, zz, xy, xz, yz.
        private readonly float[] _gain = new float[6];

        // The slice's turn, in rad; the step's integral of the force in the level frame, and the velocity at its start, in g·s.
        private float _turnX, _turnY, _turnZ, _forceX, _forceY, _forceZ, _velocityX, _velocityY;

        public float BiasSquared => (BiasX * BiasX) + (BiasY * BiasY) + (BiasZ * BiasZ);

        /// <summary>Takes one sample, in g and °/s. Returns false, having skipped it, if it turns too far to be followed.</summary>
        public bool Advance(float ax, float ay, float az, float gx, float gy, float gz)
        {
            // ω = M (gyro − bias);  θ = ω dt
            float[] m = _gain;
            float dt = Period;
            float x = gx - BiasX;
            float y = gy - BiasY;
            float z = gz - BiasZ;
            float wx = (m[0] * x) + (m[3] * y) + (m[4] * z);
            float wy = (m[3] * x) + (m[1] * y) + (m[5] * z);
            float wz = (m[4] * x) + (m[5] * y) + (m[2] * z);
            x = wx * dt;
            y = wy * dt;
            z = wz * dt;
            float squared = (x * x) + (y * y) + (z * z);
            if (!(squared < LargestTurn * LargestTurn))
            {
                return false;
            }

            _turnX += x;
            _turnY += y;
            _turnZ += z;
            SliceSeconds += dt;
            if (squared > SmallTurn * SmallTurn)
            {
                // With l = (last ω − ω) dt / 12, coning is θ ← θ + l × θ, and sculling is a ← a + 2 l × a.
                float share = dt * (1f / 12f);
                float lx = (RateX - wx) * share;
                float ly = (RateY - wy) * share;
                float lz = (RateZ - wz) * share;
                x += dt * ((ly * wz) - (lz * wy));
                y += dt * ((lz * wx) - (lx * wz));
                z += dt * ((lx * wy) - (ly * wx));
                float scullX = (ly * az) - (lz * ay);
                float scullY = (lz * ax) - (lx * az);
                float scullZ = (lx * ay) - (ly * ax);
                ax += 2f * scullX;
                ay += 2f * scullY;
                az += 2f * scullZ;
            }

            RateX = wx;
            RateY = wy;
            RateZ = wz;

            // The accelerometer's mean belongs to the middle of the sample: the sum of the attitudes before and after, of length² 2 + 2 cos.
            Quaternion q = Attitude;
            float qw = q.W, qx = q.X, qy = q.Y, qz = q.Z;
            float scale = 1f / (1f + q.Turn(q, x, y, z));
            qw += q.W;
            qx += q.X;
            qy += q.Y;
            qz += q.Z;

            // force += (a + w t + q × t) dt, with t = 2 q × a / length²
            float tx = scale * ((qy * az) - (qz * ay));
            float ty = scale * ((qz * ax) - (qx * az));
            float tz = scale * ((qx * ay) - (qy * ax));
            _forceX += dt * (ax + (qw * tx) + (qy * tz) - (qz * ty));
            _forceY += dt * (ay + (qw * ty) + (qz * tx) - (qx * tz));
            _forceZ += dt * (az + (qw * tz) + (qx * ty) - (qy * tx));
            return true;
        }

        /// <summary>Adds the samples since the last slice to the step.</summary>
        public void EndSlice()
        {
            Summing.Add(SliceSeconds, _turnX, _turnY, _turnZ, Attitude, _velocityX + _forceX, _velocityY + _forceY);
            StartSlice();
        }

        /// <summary>Finishes the step, which may be the first in a new frame, and starts the next. Returns false if no sensor could have read it.</summary>
        public bool EndStep(bool isFirst)
        {
            Step step = Summing;
            Step last = isFirst ? step : Finished;
            step.Finish(_forceX, _forceY, _forceZ);
            for (int i = 0; i < 3; i++)
            {
                Change[i] = step.AxisX[i] - last.AxisX[i];
                Change[i + 3] = step.AxisY[i] - last.AxisY[i];
                Cruise[i] = isFirst ? 0f : Cruise[i];
            }

            Summing = Finished;
            Finished = step;
            StartStep(_velocityX + _forceX, _velocityY + _forceY);
            return Dot(step.Force, step.Force) < LargestAccel * LargestAccel;
        }

        /// <summary>Drops what has been summed, and starts a step at this velocity.</summary>
        public void StartStep(float velocityX, float velocityY)
        {
            Summing.Clear();
            StartSlice();
            _forceX = 0f;
            _forceY = 0f;
            _forceZ = 0f;
            _velocityX = velocityX;
            _velocityY = velocityY;
        }

        /// <summary>Adds a correction to the estimate and to the step that has just ended, and turns the frame about Z by this many rad.</summary>
        public void Correct(float[] c, float turn)
        {
            Step step = Finished;
            float tiltX = c[State.TiltX], tiltY = c[State.TiltY];
            Attitude.Rotate(2f, tiltX, tiltY, turn);
            Tilt(step.Force, tiltX, tiltY);

            // The slip is that of the step's middle, and the tilt has added to it since.
            float x = c[State.SlipX] + Dot(step.AxisX, c, State.Cruise);
            float y = c[State.SlipY] + Dot(step.AxisY, c, State.Cruise);
            step.VelocityX += x;
            step.VelocityY += y;
            _velocityX += x + (0.5f * step.Seconds * tiltY) - (turn * step.VelocityY);
            _velocityY += y - (0.5f * step.Seconds * tiltX) + (turn * step.VelocityX);

            BiasX -= c[State.Rate] * Radian;
            BiasY -= c[State.Rate + 1] * Radian;
            BiasZ -= c[State.Rate + 2] * Radian;
            for (int i = 0; i < 3; i++)
            {
                step.Rate[i] += c[State.Rate + i];
                _gain[i] += c[State.Gain + i] * Degree;
                _gain[i + 3] += c[State.CrossGain + i] * Degree;
                Cruise[i] += c[State.Cruise + i];
            }

            step.SlipX = step.VelocityX - Dot(step.AxisX, Cruise);
            step.SlipY = step.VelocityY - Dot(step.AxisY, Cruise);
        }

        /// <summary>Draws each gain towards its nominal value, the faster the less is known of it. Noise would else carry off one that no turn reveals.</summary>
        public void RelaxGains(ErrorFilter filter, float seconds)
        {
            float weight = seconds / NominalGainNoise;
            for (int i = 0; i < 6; i++)
            {
                float error = i < 3 ? _gain[i] - Degree : _gain[i];
                _gain[i] -= error * weight * filter.Variance(State.Gain + i);
            }
        }

        /// <summary>Whether a gyro could have the errors that have been learned.</summary>
        public bool IsPlausible()
        {
            float[] m = _gain;
            float x = m[0] - Degree;
            float y = m[1] - Degree;
            float z = m[2] - Degree;
            float gainError = (x * x) + (y * y) + (z * z) + (m[3] * m[3]) + (m[4] * m[4]) + (m[5] * m[5]);
            return BiasSquared < LargestBias * LargestBias && gainError < LargestGainError * LargestGainError * Degree * Degree;
        }

        /// <summary>Takes the gyro to have this bias, in °/s, and no other error.</summary>
        public void StartGyro(float biasX, float biasY, float biasZ)
        {
            BiasX = biasX;
            BiasY = biasY;
            BiasZ = biasZ;
            Array.Clear(_gain, 3, 3);
            Set(_gain, Degree, Degree, Degree);
        }

        /// <summary>Takes the mean force of the step's first slice as up.</summary>
        public void AlignWithSlice() => Align(_forceX / SliceSeconds, _forceY / SliceSeconds, _forceZ / SliceSeconds);

        /// <summary>Makes a force in the level frame the new up, and keeps the yaw.</summary>
        public void Align(float x, float y, float z)
        {
            float length = (float)Math.Sqrt((x * x) + (y * y) + (z * z));
            if (1e-6f < length && length < LargestAccel)
            {
                // The shortest turn; from straight down, half a turn about X.
                float yaw = Heading.Yaw(Attitude);
                float cos = z + length;
                Attitude.Rotate(cos, cos < 1e-6f * length ? length : y, -x, 0f);
                Heading.SetYaw(Attitude, yaw);
            }

            StartStep(0f, 0f);
        }

        private void StartSlice()
        {
            SliceSeconds = 0f;
            _turnX = 0f;
            _turnY = 0f;
            _turnZ = 0f;
        }
    }
}
