using System;

namespace Attitude.Estimation.Precise
{
    /// <summary>Factors between degrees and radians.</summary>
    internal static class Units
    {
        /// <summary>One degree, in rad.</summary>
        public const float Degree = (float)(Math.PI / 180);

        /// <summary>One radian, in degrees.</summary>
        public const float Radian = (float)(180 / Math.PI);
    }
}
