using System;
using Attitude.Estimation.Precise;
using Attitude.Settings;

namespace Attitude.Estimation
{
    /// <summary>
    /// Turns accelerometer and gyro samples into roll and pitch. The body frame is right-handed with z up.
    /// No method allocates.
    /// </summary>
    public abstract class Estimator
    {
        /// <summary>The longest gap between samples that is crossed without losing lock, in seconds.</summary>
        public const float LongestBridgedGap = 0.055f;

        /// <summary>Roll in degrees, in (-180, 180].</summary>
        public float Roll;

        /// <summary>Pitch in degrees, in [-90, 90].</summary>
        public float Pitch;

        /// <summary>The estimator's own doubts. <see cref="EstimateFlags.None"/> while it trusts its angles.</summary>
        public EstimateFlags Flags = EstimateFlags.Settling;

        /// <summary>
        /// How far ahead <see cref="Roll"/> and <see cref="Pitch"/> are predicted at the present rates, in seconds.
        /// The default is 0. It does not affect the estimator's state.
        /// </summary>
        public float PredictionSeconds;

        /// <summary>
        /// How far the accelerometer's offsets may be off, in g: 0, the default, for a calibrated one. It widens
        /// <see cref="EstimatorState.Uncertainty"/>.
        /// </summary>
        public float AccelTolerance;

        // What a calibration leaves of the accelerometer's offsets, in g, which is also the tilt that they cause, in rad.
        private const float CalibratedTilt = 0.004f;

        /// <summary>Whether it gives a yaw and a quaternion.</summary>
        public virtual bool HasYaw => false;

        /// <summary>
        /// Sets the time that each following sample covers, in seconds; 0.01 until it is called.
        /// It must be positive and may change before every sample.
        /// </summary>
        public abstract void SetPeriod(float seconds);

        /// <summary>Tells the sensor's temperature in °C, which must be finite. Call it as often as is convenient, or never.</summary>
        public virtual void SetTemperature(float celsius)
        {
        }

        /// <summary>Takes one sample: acceleration in g and rates in °/s, all finite.</summary>
        public abstract void Update(float ax, float ay, float az, float gx, float gy, float gz);

        /// <summary>
        /// Says that the next sample does not account for all rotation since the last one, because the gyro clipped or samples
        /// were lost. The estimator finds gravity again and keeps the gyro errors that it has learned.
        /// </summary>
        public abstract void LoseLock();

        /// <summary>Fills <paramref name="state"/> as of the latest sample.</summary>
        public abstract void ReadState(EstimatorState state);

        /// <summary>Fills at least these <paramref name="fields"/> of <paramref name="state"/>, which can cost much less than all of it.</summary>
        public virtual void Read(EstimatorState state, StateFields fields) => ReadState(state);

        /// <summary>Makes the present heading a yaw of 0. It does nothing without <see cref="HasYaw"/>.</summary>
        public virtual void ZeroYaw()
        {
        }

        /// <summary>The tilt's standard deviation in degrees, from a variance in rad² and <see cref="AccelTolerance"/>.</summary>
        internal float Deviation(float variance) =>
            (float)Math.Sqrt(variance + (AccelTolerance * AccelTolerance) + (CalibratedTilt * CalibratedTilt)) * Units.Radian;
    }
}
