using System;

namespace Attitude.BoardBenchmark.Baseline
{
    /// <summary>Roll and pitch in degrees, from one Kalman filter each.</summary>
    public sealed class TiltFilter
    {
        private const double Degrees = 180 / Math.PI;

        private readonly KalmanFilter _roll = new(), _pitch = new();
        private bool _started;

        /// <summary>The squared distance of the latest sample from the filters, in deg².</summary>
        public float Disagreement => (_roll.Innovation * _roll.Innovation) + (_pitch.Innovation * _pitch.Innovation);

        /// <summary>Takes a sample in g and °/s, and a step in seconds.</summary>
        public void Update(Vector3 accel, Vector3 gyro, float dt)
        {
            float roll = (float)(Math.Atan2(accel.Y, accel.Z) * Degrees);
            float pitch = (float)(Math.Atan2(-accel.X, Math.Sqrt((accel.Y * accel.Y) + (accel.Z * accel.Z))) * Degrees);
            if (!_started)
            {
                _roll.Angle = roll;
                _pitch.Angle = pitch;
                _started = true;
                return;
            }

            // The gyro measures about the body's axes, and the filters need the rates of the angles.
            double sinRoll = Math.Sin(_roll.Angle / Degrees), cosRoll = Math.Cos(_roll.Angle / Degrees);
            double rollRate = gyro.X + (((gyro.Y * sinRoll) + (gyro.Z * cosRoll)) * Math.Tan(_pitch.Angle / Degrees));
            double pitchRate = (gyro.Y * cosRoll) - (gyro.Z * sinRoll);
            _roll.Update(roll, (float)rollRate, dt);
            _pitch.Update(pitch, (float)pitchRate, dt);
        }

        public string PlotterLine() => "roll:" + _roll.Angle.ToString("F2") + ",pitch:" + _pitch.Angle.ToString("F2");
    }
}
