using System;

namespace Attitude.Estimation
{
    /// <summary>
    /// An error-state Kalman filter that tells acceleration from tilt. It integrates the gyro, sums the horizontal acceleration
    /// into a velocity, and takes "that velocity stays small" as its measurement.
    /// </summary>
    public sealed class PreciseEstimator : Estimator
    {
        private const float Degrees = (float)(180 / Math.PI);
        private const float Radians = (float)(Math.PI / 180);
        private const float StepSeconds = 0.095f;

        // The states: velocity x, y (g·s), tilt x, y (rad), gyro bias (rad/s) and gyro scale error.
        private const int Count = 10, Tilt = 2, Bias = 4, Scale = 7;

        private readonly float[] _p = new float[Count * Count];
        private readonly float[] _x = new float[Count];
        private readonly float[] _column = new float[Count];
        private readonly float[] _sensitivity = new float[2 * Count];
        private float _w = 1f, _i, _j, _k;
        private float _rateX, _rateY, _rateZ;
        private float _dt = 0.01f, _elapsed, _energy, _turning, _settlingLeft;
        private bool _locked;

        /// <summary>An estimator that knows nothing about its gyro yet.</summary>
        public PreciseEstimator()
        {
            for (int axis = 0; axis < 3; axis++)
            {
                _p[(Bias + axis) * (Count + 1)] = 0.04f;
                _p[(Scale + axis) * (Count + 1)] = 1e-4f;
            }
        }

        /// <inheritdoc/>
        public override void SetPeriod(float seconds) => _dt = seconds;

        /// <inheritdoc/>
        public override void LoseLock() => _locked = false;

        /// <inheritdoc/>
        public override void Update(float ax, float ay, float az, float gx, float gy, float gz)
        {
            float[] x = _x, g = _sensitivity;
            float dt = _dt;
            _rateX = gx = ((gx * Radians) - x[Bias]) * (1f - x[Scale]);
            _rateY = gy = ((gy * Radians) - x[Bias + 1]) * (1f - x[Scale + 1]);
            _rateZ = gz = ((gz * Radians) - x[Bias + 2]) * (1f - x[Scale + 2]);
            if (_locked)
            {
                Turn(gx * dt / 2f, gy * dt / 2f, gz * dt / 2f);
                for (int row = 0; row < 2; row++)
                {
                    float rx = row == 0 ? 1f - (2f * ((_j * _j) + (_k * _k))) : 2f * ((_i * _j) + (_w * _k));
                    float ry = row == 0 ? 2f * ((_i * _j) - (_w * _k)) : 1f - (2f * ((_i * _i) + (_k * _k)));
                    float rz = row == 0 ? 2f * ((_i * _k) + (_w * _j)) : 2f * ((_j * _k) - (_w * _i));
                    float horizontal = (rx * ax) + (ry * ay) + (rz * az);
                    x[row] += horizontal * dt;
                    _energy += ((horizontal * horizontal) - (_energy / 2f)) * dt / (dt + 3f);
                    int at = row * Count;
                    g[at + Bias] -= rx * dt;
                    g[at + Bias + 1] -= ry * dt;
                    g[at + Bias + 2] -= rz * dt;
                    g[at + Scale] -= rx * gx * dt;
                    g[at + Scale + 1] -= ry * gy * dt;
                    g[at + Scale + 2] -= rz * gz * dt;
                }

                Turn(gx * dt / 2f, gy * dt / 2f, gz * dt / 2f);
                _turning += ((gx * gx) + (gy * gy) + (gz * gz)) * dt;
                if ((_elapsed += dt) > StepSeconds)
                {
                    Step();
                }
            }
            else
            {
                Restart(ax, ay, az);
            }

            float ux = 2f * ((_i * _k) - (_w * _j)), uy = 2f * ((_j * _k) + (_w * _i)), uz = 1f - (2f * ((_i * _i) + (_j * _j)));
            float ahead = PredictionSeconds;
            float px = ux + (ahead * ((uy * gz) - (uz * gy))), py = uy + (ahead * ((uz * gx) - (ux * gz))), pz = uz + (ahead * ((ux * gy) - (uy * gx)));
            float roll = (float)Math.Atan2(py, pz) * Degrees;
            Roll = roll > -180f ? roll : 180f;
            Pitch = (float)Math.Atan2(-px, Math.Sqrt((py * py) + (pz * pz))) * Degrees;
            Flags = _settlingLeft > 0f ? EstimateFlags.Settling : EstimateFlags.None;
        }

        /// <inheritdoc/>
        public override void ReadState(EstimatorState state)
        {
            state.UpX = 2f * ((_i * _k) - (_w * _j));
            state.UpY = 2f * ((_j * _k) + (_w * _i));
            state.UpZ = 1f - (2f * ((_i * _i) + (_j * _j)));
            state.RateX = _rateX * Degrees;
            state.RateY = _rateY * Degrees;
            state.RateZ = _rateZ * Degrees;
            state.BiasX = _x[Bias] * Degrees;
            state.BiasY = _x[Bias + 1] * Degrees;
            state.BiasZ = _x[Bias + 2] * Degrees;
            state.Uncertainty = (float)Math.Sqrt(_p[Tilt * (Count + 1)] + _p[(Tilt + 1) * (Count + 1)]) * Degrees;
        }

        private void Restart(float ax, float ay, float az)
        {
            _w = 1f;
            _i = _j = _k = _x[0] = _x[1] = 0f;
            Turn(0f, (float)Math.Atan2(-ax, Math.Sqrt((ay * ay) + (az * az))), 0f);
            Turn((float)Math.Atan2(ay, az), 0f, 0f);
            for (int row = 0; row < Bias; row++)
            {
                for (int column = 0; column < Count; column++)
                {
                    _p[(row * Count) + column] = _p[(column * Count) + row] = row == column ? 0.02f : 0f;
                }
            }

            _settlingLeft = 1.5f;
            _locked = true;
        }

        // q ← q ⊗ exp(turn / 2), with the turn in the body frame and in radians
        private void Turn(float x, float y, float z)
        {
            float angle = (float)Math.Sqrt((x * x) + (y * y) + (z * z)) + 1e-12f;
            float c = (float)Math.Cos(angle / 2f), s = (float)Math.Sin(angle / 2f) / angle;
            float w = _w, i = _i, j = _j, k = _k;
            _w = (w * c) - (s * ((i * x) + (j * y) + (k * z)));
            _i = (i * c) + (s * ((w * x) + (j * z) - (k * y)));
            _j = (j * c) + (s * ((w * y) + (k * x) - (i * z)));
            _k = (k * c) + (s * ((w * z) + (i * y) - (j * x)));
        }

        private void Step()
        {
            float[] p = _p, x = _x, g = _sensitivity;
            float t = _elapsed;

            // P ← F P Fᵀ + Q
            Propagate(1, Count, t);
            Propagate(Count, 1, t);
            for (int axis = 0; axis < 3; axis++)
            {
                p[(Bias + axis) * (Count + 1)] += 2e-9f * t;
            }

            for (int axis = 0; axis < 2; axis++)
            {
                p[(Tilt + axis) * (Count + 1)] += (1e-7f * t) + (1e-6f * _turning);
                p[axis * (Count + 1)] += 1e-8f * t;

                // x ← x + K (0 − v);  P ← P − K H P
                float inverse = 1f / (p[axis * (Count + 1)] + ((1e-6f + (2e-3f * _energy)) / t));
                float innovation = -x[axis] * inverse;
                Array.Copy(p, axis * Count, _column, 0, Count);
                for (int row = 0; row < Count; row++)
                {
                    x[row] += _column[row] * innovation;
                    for (int column = 0; column < Count; column++)
                    {
                        p[(row * Count) + column] -= _column[row] * _column[column] * inverse;
                    }
                }
            }

            // q ← (1, tilt / 2) ⊗ q
            float a = x[Tilt] / 2f, b = x[Tilt + 1] / 2f;
            float w = _w - (a * _i) - (b * _j), i = _i + (a * _w) + (b * _k), j = _j + (b * _w) - (a * _k), k = _k + (a * _j) - (b * _i);
            float norm = 1f / (float)Math.Sqrt((w * w) + (i * i) + (j * j) + (k * k));
            _w = w * norm;
            _i = i * norm;
            _j = j * norm;
            _k = k * norm;
            Array.Clear(g, 0, g.Length);
            _settlingLeft = _settlingLeft > t ? _settlingLeft - t : 0f;
            x[Tilt] = x[Tilt + 1] = _elapsed = _turning = 0f;
        }

        // Applies F to every row or to every column of P.
        private void Propagate(int along, int across, float seconds)
        {
            float[] p = _p, g = _sensitivity;
            for (int at = 0; at < Count * across; at += across)
            {
                float tiltX = 0f, tiltY = 0f;
                for (int state = Bias; state < Count; state++)
                {
                    tiltX += g[state] * p[at + (state * along)];
                    tiltY += g[Count + state] * p[at + (state * along)];
                }

                p[at] += seconds * (p[at + ((Tilt + 1) * along)] + (tiltY / 2f));
                p[at + along] -= seconds * (p[at + (Tilt * along)] + (tiltX / 2f));
                p[at + (Tilt * along)] += tiltX;
                p[at + ((Tilt + 1) * along)] += tiltY;
            }
        }
    }
}
