using System;
using static Attitude.Estimation.Precise.Units;

namespace Attitude.Estimation.Precise
{
    /// <summary>
    /// The work of every sample: corrects the gyro, turns the level frame with it, and sums what a <see cref="Step"/> needs.
    /// The level frame has axes X and Y, at any heading, and Z up. They are kept as vectors in the body frame, as of the
    /// middle of the latest sample, because that is the instant that the accelerometer's mean belongs to.
    /// </summary>
    internal sealed class Strapdown
    {
        /// <summary>Below this turn, in rad, terms of higher order are not worth their instructions.</summary>
        public const float SmallTurn = 0.015f;

        /// <summary>The time that a sample covers, in s.</summary>
        public float Period = 0.01f;

        /// <summary>The shortest period that has been set since the last <see cref="EndStep"/>, in s.</summary>
        public float ShortestPeriod = 0.01f;

        /// <summary>The time since the last <see cref="EndStep"/>, in s.</summary>
        public float Seconds;

        /// <summary>The learned gyro bias, in °/s.</summary>
        public float BiasX, BiasY, BiasZ;

        /// <summary>The sum of the squares of the learned gain errors.</summary>
        public float GainErrorSquared;

        /// <summary>The latest corrected rates, in rad/s.</summary>
        public float RateX, RateY, RateZ;

        /// <summary>Their squared length, in (rad/s)².</summary>
        public float RateSquared;

        /// <summary>The level frame's Z axis.</summary>
        public float Zx, Zy, Zz = 1f;

        // No sensor of this kind reads more than this, in g and in rad/s.
        private const float LargestAccel = 1000f, LargestRate = 300f;

        // A larger turn in one sample, in rad, cannot be followed.
        private const float LargestTurn = 3f;

        // The sensitivities are summed no more often than this, in s: every third sample at 100 Hz.
        private const float SensitivitySeconds = 0.025f;

        // A learned bias (°/s) or gain error beyond these can only come from nonsense input.
        private const float LargestBias = 100f, LargestGainError = 0.25f;

        // The smaller of the two limits on the rate, squared.
        private float _largestRateSquared = LargestRate * LargestRate;

        // The level frame's X and Y axes.
        private float _xx = 1f, _xy, _xz, _yx, _yy = 1f, _yz;

        // The gyro's symmetric gain matrix, in rad per degree.
        private float _gainXX = Degree, _gainYY = Degree, _gainZZ = Degree, _gainXY, _gainXZ, _gainYZ;

        // A quarter of the previous sample's turn, in rad.
        private float _lastTurnX, _lastTurnY, _lastTurnZ;

        // The velocity at the start of the step, in g·s.
        private float _velocityX, _velocityY;

        // Integrals over the step: of the readings, of the force in the level frame, of that force × time, and of rate².
        private float _accelX, _accelY, _accelZ, _gyroX, _gyroY, _gyroZ;
        private float _forceX, _forceY, _forceZ, _momentX, _momentY, _turning;

        // The highest rate² of the step.
        private float _peak;

        // Integrals of each level axis (the first letter), alone and times the rates, and the time up to which they reach.
        private float _sumXx, _sumXy, _sumXz, _sumXxx, _sumXyy, _sumXzz, _sumXxy, _sumXxz, _sumXyz;
        private float _sumYx, _sumYy, _sumYz, _sumYxx, _sumYyy, _sumYzz, _sumYxy, _sumYxz, _sumYyz;
        private float _summedSeconds;

        /// <summary>Sets <see cref="Period"/>.</summary>
        public void SetPeriod(float seconds)
        {
            Period = seconds;
            ShortestPeriod = seconds < ShortestPeriod ? seconds : ShortestPeriod;
            float rate = seconds < LargestTurn / LargestRate ? LargestRate : LargestTurn / seconds;
            _largestRateSquared = rate * rate;
        }

        /// <summary>Takes one sample, in g and °/s. Returns false, having skipped it, if it turns too far to be followed.</summary>
        public bool Advance(float ax, float ay, float az, float gx, float gy, float gz)
        {
            float dt = Period;

            // ω = M (gyro − bias)
            float x = gx - BiasX, y = gy - BiasY, z = gz - BiasZ;
            float wx = (_gainXX * x) + (_gainXY * y) + (_gainXZ * z);
            float wy = (_gainXY * x) + (_gainYY * y) + (_gainYZ * z);
            float wz = (_gainXZ * x) + (_gainYZ * y) + (_gainZZ * z);
            float rateSquared = (wx * wx) + (wy * wy) + (wz * wz);
            if (!(rateSquared < _largestRateSquared))
            {
                return false;
            }

            RateX = wx;
            RateY = wy;
            RateZ = wz;
            RateSquared = rateSquared;

            // From here on (ax, ay, az) is the change of velocity Δv, in g·s.
            _gyroX += gx * dt;
            _gyroY += gy * dt;
            _gyroZ += gz * dt;
            _accelX += ax *= dt;
            _accelY += ay *= dt;
            _accelZ += az *= dt;

            // Half the turn from the middle of the last sample to the middle of this one: h = l + n
            float k = 0.25f * dt, lx = _lastTurnX, ly = _lastTurnY, lz = _lastTurnZ;
            float hx = lx + (x = _lastTurnX = wx * k), hy = ly + (y = _lastTurnY = wy * k), hz = lz + (z = _lastTurnZ = wz * k);
            float c = 1f, hSquared = (hx * hx) + (hy * hy) + (hz * hz);
            if (hSquared > SmallTurn * SmallTurn / 4f)
            {
                // Coning: h ← h + (5/3) l × n
                hx += 5f / 3f * ((ly * z) - (lz * y));
                hy += 5f / 3f * ((lz * x) - (lx * z));
                hz += 5f / 3f * ((lx * y) - (ly * x));
                hSquared = (hx * hx) + (hy * hy) + (hz * hz);

                // Sculling: Δv ← Δv + (2/3) (l − n) × Δv
                lx -= x;
                ly -= y;
                lz -= z;
                x = (ly * az) - (lz * ay);
                y = (lz * ax) - (lx * az);
                az += 2f / 3f * ((lx * ay) - (ly * ax));
                ax += 2f / 3f * x;
                ay += 2f / 3f * y;

                // c = tan |h| / |h|
                c += hSquared * ((1f / 3f) + (hSquared * (2f / 15f)));
            }

            // Cayley's turn keeps lengths whatever its size: v ← v + k (v × h + c (v × h) × h), with k = 2c / (1 + c²h²)
            k = 2f * c / (1f + (c * c * hSquared));
            float xx = _xx, xy = _xy, xz = _xz;
            x = (xy * hz) - (xz * hy);
            y = (xz * hx) - (xx * hz);
            z = (xx * hy) - (xy * hx);
            _xx = xx += k * (x + (c * ((y * hz) - (z * hy))));
            _xy = xy += k * (y + (c * ((z * hx) - (x * hz))));
            _xz = xz += k * (z + (c * ((x * hy) - (y * hx))));
            float yx = _yx, yy = _yy, yz = _yz;
            x = (yy * hz) - (yz * hy);
            y = (yz * hx) - (yx * hz);
            z = (yx * hy) - (yy * hx);
            _yx = yx += k * (x + (c * ((y * hz) - (z * hy))));
            _yy = yy += k * (y + (c * ((z * hx) - (x * hz))));
            _yz = yz += k * (z + (c * ((x * hy) - (y * hx))));

            // Z = X × Y;  force += (X, Y, Z) · Δv;  moment += force · time
            _forceZ += ((Zx = (xy * yz) - (xz * yy)) * ax) + ((Zy = (xz * yx) - (xx * yz)) * ay) + ((Zz = (xx * yy) - (xy * yx)) * az);
            _forceX += x = (xx * ax) + (xy * ay) + (xz * az);
            _forceY += y = (yx * ax) + (yy * ay) + (yz * az);
            float seconds = Seconds += dt, middle = seconds - (0.5f * dt);
            _momentX += x * middle;
            _momentY += y * middle;

            dt = seconds - _summedSeconds;
            if (dt > SensitivitySeconds)
            {
                // A gyro error δω = δM ω − δbias turns the frame about X by ∫ X · δω dt, and likewise about Y.
                _summedSeconds = seconds;
                _turning += rateSquared * dt;
                if (_peak < rateSquared)
                {
                    _peak = rateSquared;
                }

                _sumXx += xx *= dt;
                _sumXy += xy *= dt;
                _sumXz += xz *= dt;
                _sumXxx += xx * wx;
                _sumXyy += xy * wy;
                _sumXzz += xz * wz;
                _sumXxy += (xx * wy) + (xy * wx);
                _sumXxz += (xx * wz) + (xz * wx);
                _sumXyz += (xy * wz) + (xz * wy);
                _sumYx += yx *= dt;
                _sumYy += yy *= dt;
                _sumYz += yz *= dt;
                _sumYxx += yx * wx;
                _sumYyy += yy * wy;
                _sumYzz += yz * wz;
                _sumYxy += (yx * wy) + (yy * wx);
                _sumYxz += (yx * wz) + (yz * wx);
                _sumYyz += (yy * wz) + (yz * wy);
            }

            return true;
        }

        /// <summary>Moves the sums into <paramref name="step"/> and starts the next one. Returns false if no sensor could have read them.</summary>
        public bool EndStep(Step step)
        {
            float perSecond = 1f / (step.Seconds = Seconds);
            float ax = step.AccelX = _accelX * perSecond, ay = step.AccelY = _accelY * perSecond, az = step.AccelZ = _accelZ * perSecond;
            step.GyroX = _gyroX * perSecond;
            step.GyroY = _gyroY * perSecond;
            step.GyroZ = _gyroZ * perSecond;
            float fx = step.ForceX = _forceX * perSecond, fy = step.ForceY = _forceY * perSecond, fz = step.ForceZ = _forceZ * perSecond;
            step.RateSquared = _turning * perSecond;
            step.PeakRateSquared = _peak;
            float aboutX = _sumXxx + _sumXyy + _sumXzz, aboutY = _sumYxx + _sumYyy + _sumYzz;
            step.TiltingSquared = ((aboutX * aboutX) + (aboutY * aboutY)) * perSecond * perSecond;

            // mean v = final v − ∫ force · time dt / T
            float vx = step.VelocityX = (_velocityX += _forceX) - (_momentX * perSecond);
            float vy = step.VelocityY = (_velocityY += _forceY) - (_momentY * perSecond);

            // A turn about Y tips gravity towards X, and a turn about X tips it towards −Y.
            float[] x = step.SensitivityX, y = step.SensitivityY;
            x[0] = -_sumYx;
            x[1] = -_sumYy;
            x[2] = -_sumYz;
            x[3] = _sumYxx;
            x[4] = _sumYyy;
            x[5] = _sumYzz;
            x[6] = _sumYxy;
            x[7] = _sumYxz;
            x[8] = _sumYyz;
            y[0] = _sumXx;
            y[1] = _sumXy;
            y[2] = _sumXz;
            y[3] = -_sumXxx;
            y[4] = -_sumXyy;
            y[5] = -_sumXzz;
            y[6] = -_sumXxy;
            y[7] = -_sumXxz;
            y[8] = -_sumXyz;

            StartStep();
            if ((ax * ax) + (ay * ay) + (az * az) + (fx * fx) + (fy * fy) + (fz * fz) + (vx * vx) + (vy * vy) < LargestAccel * LargestAccel)
            {
                return true;
            }

            ForgetVelocity();
            return false;
        }

        /// <summary>Drops what has been summed, and starts a step.</summary>
        public void StartStep()
        {
            ShortestPeriod = Period;
            _summedSeconds -= Seconds;
            Seconds = _accelX = _accelY = _accelZ = _gyroX = _gyroY = _gyroZ = 0f;
            _forceX = _forceY = _forceZ = _momentX = _momentY = _turning = _peak = 0f;
            _sumXx = _sumXy = _sumXz = _sumXxx = _sumXyy = _sumXzz = _sumXxy = _sumXxz = _sumXyz = 0f;
            _sumYx = _sumYy = _sumYz = _sumYxx = _sumYyy = _sumYzz = _sumYxy = _sumYxz = _sumYyz = 0f;
        }

        /// <summary>Corrects the velocity as of the end of the last step, in g·s.</summary>
        public void CorrectVelocity(float x, float y)
        {
            _velocityX += x;
            _velocityY += y;
        }

        /// <summary>Corrects the tilt as of the end of the last step, in rad.</summary>
        public void CorrectTilt(float x, float y)
        {
            // The samples since then were summed in the uncorrected frame.
            float force = _forceZ, moment = 0.5f * force * Seconds;
            _forceX += x * force;
            _forceY += y * force;
            _momentX += x * moment;
            _momentY += y * moment;
            Tip(-x, -y, 1f);
        }

        /// <summary>Adds a <see cref="ErrorFilter.GyroCorrection"/>. Returns false if that made nonsense of the gyro's errors.</summary>
        public bool CorrectGyro(float[] correction)
        {
            float x = BiasX += correction[0] * Radian, y = BiasY += correction[1] * Radian, z = BiasZ += correction[2] * Radian;
            float xx = (_gainXX += correction[3] * Degree) - Degree;
            float yy = (_gainYY += correction[4] * Degree) - Degree;
            float zz = (_gainZZ += correction[5] * Degree) - Degree;
            float xy = _gainXY += correction[6] * Degree, xz = _gainXZ += correction[7] * Degree, yz = _gainYZ += correction[8] * Degree;
            GainErrorSquared = ((xx * xx) + (yy * yy) + (zz * zz) + (xy * xy) + (xz * xz) + (yz * yz)) * (Radian * Radian);
            return (x * x) + (y * y) + (z * z) < LargestBias * LargestBias && GainErrorSquared < LargestGainError * LargestGainError;
        }

        /// <summary>Takes the gyro to be perfect again.</summary>
        public void ForgetGyro()
        {
            BiasX = BiasY = BiasZ = GainErrorSquared = _gainXY = _gainXZ = _gainYZ = 0f;
            _gainXX = _gainYY = _gainZZ = Degree;
        }

        /// <summary>Takes the accelerometer reading of a step's first sample as up.</summary>
        public void AlignWithSample() => AlignWithBody(_accelX / Period, _accelY / Period, _accelZ / Period);

        /// <summary>Makes a direction of the level frame, of any length, the new up.</summary>
        public void Align(float x, float y, float z)
        {
            if (z < 0f)
            {
                // Half a turn about X first.
                _yx = -_yx;
                _yy = -_yy;
                _yz = -_yz;
                Zx = -Zx;
                Zy = -Zy;
                Zz = -Zz;
                y = -y;
                z = -z;
            }

            Tip(x, y, z);
            _forceX = _forceY = _momentX = _momentY = 0f;
            _forceZ = Seconds * (float)Math.Sqrt((x * x) + (y * y) + (z * z));
        }

        /// <summary>Makes a direction of the body frame, of any length, the new up.</summary>
        public void AlignWithBody(float x, float y, float z) =>
            Align((_xx * x) + (_xy * y) + (_xz * z), (_yx * x) + (_yy * y) + (_yz * z), (Zx * x) + (Zy * y) + (Zz * z));

        /// <summary>Counts velocity from the start of this step.</summary>
        public void ForgetVelocity() => _velocityX = _velocityY = 0f;

        // Turns the frame by the shortest way so that its direction (x, y, z), z ≥ 0, becomes Z, and makes it orthonormal again.
        private void Tip(float x, float y, float z)
        {
            // Z' = n · (X, Y, Z), normalised
            float ux = (x * _xx) + (y * _yx) + (z * Zx), uy = (x * _xy) + (y * _yy) + (z * Zy), uz = (x * _xz) + (y * _yz) + (z * Zz);
            float scale = (ux * ux) + (uy * uy) + (uz * uz);
            if (!(1e-12f < scale && scale < 1e12f))
            {
                return;
            }

            scale = 1f / (float)Math.Sqrt(scale);
            ux *= scale;
            uy *= scale;
            uz *= scale;

            // X' = X − nx (Z + Z') / (1 + nz);  Y' = Z' × X', normalised;  X' = Y' × Z'
            x = x * scale / (1f + (z * scale));
            float xx = _xx - (x * (Zx + ux)), xy = _xy - (x * (Zy + uy)), xz = _xz - (x * (Zz + uz));
            float yx = (uy * xz) - (uz * xy), yy = (uz * xx) - (ux * xz), yz = (ux * xy) - (uy * xx);
            scale = 1f / (float)Math.Sqrt((yx * yx) + (yy * yy) + (yz * yz));
            _yx = yx *= scale;
            _yy = yy *= scale;
            _yz = yz *= scale;
            _xx = (yy * uz) - (yz * uy);
            _xy = (yz * ux) - (yx * uz);
            _xz = (yx * uy) - (yy * ux);
            Zx = ux;
            Zy = uy;
            Zz = uz;
        }
    }
}
