using System;
using static Attitude.Estimation.Precise.Units;

namespace Attitude.Estimation.Precise
{
    /// <summary>
    /// Tells apart the three causes of a sideways force in the level frame, and sets the filter's noise to suit. Motion to and fro
    /// averages out. Sustained acceleration leaves the vertical force as it was. A wrong frame takes from the vertical what it adds sideways.
    /// </summary>
    internal sealed class MotionMonitor
    {
        /// <summary>The force in the level frame, smoothed once, in g.</summary>
        public float ForceX, ForceY, ForceZ;

        /// <summary>A force lasts that neither motion to and fro nor the tilt's uncertainty explains.</summary>
        public bool Accelerating;

        /// <summary>The variance by which the velocity that counts as zero has moved in this step, in (g·s)².</summary>
        public float Shift;

        /// <summary>The tilt variance to add per second, in rad²/s.</summary>
        public float TiltNoise;

        /// <summary>The bias variance to add per second, in (rad/s)²/s.</summary>
        public float BiasNoise;

        /// <summary>The square of a tilt error that is suspected but not yet acted on, in rad².</summary>
        public float Doubt;

        // Time constants, in s: of each of the two smoothings of the force, and of the measures of how lively the motion is.
        private const float SmoothingSeconds = 0.65f, MemorySeconds = 3f;

        // The measurement's noise density, squared, is the square of the first, in g·s·√s, plus the recent speed times the second, in g·s².
        private const float RestNoise = 0.0003f, SpeedNoise = 0.018f;

        // That speed is the root mean square over about this long, in s.
        private const float SpeedSeconds = 8f;

        // A gyro also responds to acceleration. Per g of heave: the tilt's variance per second, in rad²/s, and the bias's walk, in rad/s/√s.
        private const float HeaveNoise = 2.7e-5f, HeaveBiasWalk = 0.0003f;

        // The share of that noise variance used while settling, when speed matters more than the last tenth of a degree.
        private const float SettlingShare = 0.5f;

        // A speed² counts up to this multiple of the sway, in s²: beyond it, it comes from a tilt error and not from the motion.
        private const float SpeedPerSway = 10f;

        // The speed² with which a search ends: the first squared, in g·s, plus the second, in s², times the sway and the heave.
        private const float StartSpeed = 0.008f, StartSpeedPerSway = 0.3f;

        // The share of the remembered speed and sway that is kept through a step in which the board is still.
        private const float StillShare = 0.25f;

        // A lasting force² is acceleration beyond these multiples of the sway and of the tilt variance, and beyond the third, in g.
        private const float SwayMargin = 1.4f, TiltMargin = 6f, SmallestAcceleration = 0.025f;

        // Per g of acceleration: how fast the velocity walks, in √s, and the tilt, in rad/√s.
        private const float ShiftWalk = 0.85f, CoastWalk = 0.004f;

        // Nothing accelerates in one direction for longer than this, in s.
        private const float LongestAcceleration = 30f;

        // The vertical force may sag by this multiple of the heave, at most by the second, in g, before the frame is suspected.
        private const float HeaveMargin = 0.8f, LargestHeave = 0.035f;

        // A change of the vertical force beyond this, in g, is flagged whatever the sideways force.
        private const float LargestSag = 0.3f;

        // The frame is given up once it has been suspected for this long, in s.
        private const float SuspectSeconds = 0.6f;

        // Rates near the gyro's smallest range, in rad/s, may have been clipped without notice.
        private const float ClippingRate = 220f * Degree;

        // What tilts faster than this for seconds on end, in rad/s, is no vehicle: a velocity that creeps then means a tilt error.
        private const float TumblingRate = 35f * Degree;

        // Creep² counts beyond this multiple of the sway, in s², and beyond the second, in g·s.
        private const float CreepMargin = 1f, SmallestCreep = 0.03f;

        // Creep makes the tilt walk by this, in rad/√s per g·s; beyond the second, in g·s, the frame is given up.
        private const float CreepWalk = 0.1f, LargestCreep = 0.3f;

        // A search takes the mean force as up if its sideways part, squared, exceeds this multiple of the sway.
        private const float SearchMargin = 10f;

        // The motion is calm while the root of sway plus heave is below this, in g.
        private const float CalmForce = 0.05f;

        // The force smoothed twice, and the length that it has when nothing accelerates; in g.
        private float _slowX, _slowY, _slowZ = 1f, _gravity = 1f;

        // Mean squares: of the sideways force to and fro and of the steps in the force's length (g²), of the velocity ((g·s)²),
        // and of the rate of tilting ((rad/s)²).
        private float _sway, _heave, _speed, _tilting;

        // The last step's force (g), the smoothed velocity (g·s), and the time spent accelerating, as a vector (s).
        private float _length = -1f, _creepX, _creepY, _pushX, _pushY;

        // For how long the frame has been suspected, and for how much longer clipping is; in s.
        private float _suspectSeconds, _clippingLeft;

        /// <summary>Whether a single accelerometer reading has lately been a fair guess at up.</summary>
        public bool Calm => _sway + _heave < CalmForce * CalmForce;

        /// <summary>Looks at a step with lock, given the filter's tilt variance in rad². Returns whether the frame is wrong.</summary>
        public bool Observe(Step step, float tiltVariance, bool still, bool settling)
        {
            // force ← force + w (f − force);  slow ← slow + w (force − slow);  sway = mean of (force − slow)²
            float t = step.Seconds, weight = t / (t + SmoothingSeconds), memory = t / (t + MemorySeconds);
            float x = (ForceX += weight * (step.ForceX - ForceX)) - _slowX, y = (ForceY += weight * (step.ForceY - ForceY)) - _slowY;
            float slowX = _slowX += weight * x, slowY = _slowY += weight * y;
            float slowZ = _slowZ += weight * ((ForceZ += weight * (step.ForceZ - ForceZ)) - _slowZ);
            float sway = _sway;
            _sway = (still ? StillShare * sway : sway) + (memory * ((x * x) + (y * y) - sway));
            _speed *= still ? StillShare : 1f;
            float tumbling = WatchTurning(step, memory);

            // Creep is the velocity that lasts.
            x = _creepX += weight * (step.VelocityX - _creepX);
            y = _creepY += weight * (step.VelocityY - _creepY);
            float creep = tumbling * ((x * x) + (y * y) - (CreepMargin * sway) - (SmallestCreep * SmallestCreep));
            creep = creep > 0f ? creep : 0f;

            float sideways = (slowX * slowX) + (slowY * slowY), sag = _gravity - slowZ;
            float excess = sag * sag > LargestSag * LargestSag
                ? sideways + (sag * sag)
                : sideways - (SwayMargin * sway) - (TiltMargin * tiltVariance) - (SmallestAcceleration * SmallestAcceleration);
            Accelerating = excess > 0f;
            if (!Accelerating)
            {
                _gravity -= sag * (settling ? weight : memory);
                excess = _pushX = _pushY = 0f;
            }

            weight = t / (float)Math.Sqrt(sideways + (SmallestAcceleration * SmallestAcceleration));
            x = _pushX += weight * slowX;
            y = _pushY += weight * slowY;

            // A frame that is wrong by θ gives a sideways force of sin θ and a sag of 1 − cos θ, about half of its square.
            // Acceleration gives no sag, so the line is drawn in the middle. Free fall says nothing about the frame.
            sag -= 0.25f * sideways;
            bool sags = sag > LargestHeave || (sag > 0f && sag * sag > HeaveMargin * HeaveMargin * _heave);
            bool suspect = Accelerating && (sags || _clippingLeft > 0f) && (sideways + (slowZ * slowZ) > 0.25f || slowZ < -0.2f);
            _suspectSeconds = suspect ? _suspectSeconds + t : 0f;
            Doubt = suspect ? excess : 0f;

            Shift = ShiftWalk * ShiftWalk * t * excess * (1f - tumbling);
            TiltNoise = (HeaveNoise * (float)Math.Sqrt(_heave)) + (CoastWalk * CoastWalk * excess) + (CreepWalk * CreepWalk * creep);
            BiasNoise = HeaveBiasWalk * HeaveBiasWalk * _heave;
            return _suspectSeconds > SuspectSeconds
                || (creep > LargestCreep * LargestCreep && !settling)
                || (x * x) + (y * y) > LongestAcceleration * LongestAcceleration;
        }

        /// <summary>The variance of "the mean velocity is zero", given the filter's own variance of that velocity; both in (g·s)².</summary>
        public float Noise(Step step, float velocityVariance, bool settling)
        {
            // Only the share of the velocity that the filter would leave unexplained counts as speed.
            float t = step.Seconds, floor = RestNoise * RestNoise / t, perSpeed = (settling ? SettlingShare : 1f) * SpeedNoise / t;
            float noise = floor + (perSpeed * (float)Math.Sqrt(_speed)), share = noise / (noise + Math.Abs(velocityVariance) + Shift);
            float speed = share * share * ((step.VelocityX * step.VelocityX) + (step.VelocityY * step.VelocityY)), limit = SpeedPerSway * _sway;
            _speed += ((speed < limit ? speed : limit) - _speed) * t / (t + SpeedSeconds);
            return floor + (perSpeed * (float)Math.Sqrt(_speed));
        }

        /// <summary>Follows a correction of the tilt, in rad.</summary>
        public void Correct(float tiltX, float tiltY)
        {
            ForceX += tiltX;
            ForceY += tiltY;
            _slowX += tiltX;
            _slowY += tiltY;
        }

        /// <summary>Takes a step without lock into the mean force, with a weight. Returns whether that mean is the better guess at up.</summary>
        public bool Search(Step step, float weight)
        {
            WatchTurning(step, step.Seconds / (step.Seconds + MemorySeconds));
            float x = ForceX += weight * (step.ForceX - ForceX), y = ForceY += weight * (step.ForceY - ForceY), z = ForceZ += weight * (step.ForceZ - ForceZ);
            float sideways = (x * x) + (y * y);
            return (sideways > SearchMargin * _sway || z < 0f) && sideways + (z * z) > LargestSag * LargestSag;
        }

        /// <summary>Follows the frame being turned to the mean force.</summary>
        public void Align()
        {
            ForceZ = (float)Math.Sqrt((ForceX * ForceX) + (ForceY * ForceY) + (ForceZ * ForceZ));
            ForceX = ForceY = 0f;
        }

        /// <summary>Starts anew after a search.</summary>
        public void Restart()
        {
            ForceX = ForceY = _slowX = _slowY = _creepX = _creepY = _pushX = _pushY = _suspectSeconds = Doubt = 0f;
            ForceZ = _slowZ = _gravity;
            _speed = (StartSpeed * StartSpeed) + (StartSpeedPerSway * (_sway + _heave));
            Accelerating = false;
        }

        /// <summary>Starts anew after a step in which the board was still.</summary>
        public void RestartStill(Step step)
        {
            _gravity = (float)Math.Sqrt((step.AccelX * step.AccelX) + (step.AccelY * step.AccelY) + (step.AccelZ * step.AccelZ));
            Restart();
            _speed = _sway = _heave = _tilting = _clippingLeft = 0f;
        }

        // Keeps the measures that hold in any frame. Returns how much the motion is that of a hand and not of a vehicle, from 0 to 1.
        private float WatchTurning(Step step, float memory)
        {
            float length = (float)Math.Sqrt((step.ForceX * step.ForceX) + (step.ForceY * step.ForceY) + (step.ForceZ * step.ForceZ));
            float heave = _length < 0f ? 0f : length - _length;
            _length = length;
            _heave += memory * ((heave * heave) - _heave);

            float tilting = _tilting += memory * (step.TiltingSquared - _tilting);
            _clippingLeft = step.PeakRateSquared > ClippingRate * ClippingRate ? MemorySeconds : _clippingLeft > 0f ? _clippingLeft - step.Seconds : 0f;
            tilting *= tilting;
            return _clippingLeft > 0f ? 1f : tilting / (tilting + (TumblingRate * TumblingRate * TumblingRate * TumblingRate));
        }
    }
}
