using System;
using Attitude.Estimation;
using Attitude.Simulator;

namespace Attitude.DeviceTests
{
    /// <summary>Samples at 100 Hz from a noisy, biased sensor that lies still for 2 s and is then turned over and shaken.</summary>
    public sealed class HandHeld
    {
        private readonly ScriptedMotion _motion = new(Move);
        private readonly RandomSource _random = new(1);
        private readonly double[] _values = new double[6];
        private int _count;

        /// <summary>The true angles at the end of the latest sample.</summary>
        public Pose Truth => _motion.PoseAt(_count * 0.01);

        public void Feed(Estimator estimator)
        {
            _motion.Sense((_count++ + 0.5) * 0.01, _values);
            estimator.Update(Accel(0), Accel(1), Accel(2), Gyro(3, 4), Gyro(4, -7), Gyro(5, 2));
        }

        private static void Move(double t, Pose pose)
        {
            t = t < 2 ? 0 : t - 2;
            pose.Roll = 100 * (1 - Math.Cos(0.9 * t));
            pose.Pitch = 35 * (1 - Math.Cos(1.3 * t));
            pose.Forward = t > 0 ? 0.4 * Math.Cos(5.1 * t) : 0;
            pose.Up = t > 0 ? 0.3 * Math.Cos(6.3 * t) : 0;
        }

        private float Accel(int index) => (float)(_values[index] + (0.003 * _random.Normal()));

        private float Gyro(int index, double bias) => (float)((1.01 * _values[index]) + bias + (0.04 * _random.Normal()));
    }
}
