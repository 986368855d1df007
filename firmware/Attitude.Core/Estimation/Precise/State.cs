namespace Attitude.Estimation.Precise
{
    /// <summary>Where each state lies in the filter's vectors. A state is what must be added to a part of the estimate.</summary>
    internal static class State
    {
        /// <summary>The slip: a step's mean velocity in the level frame, less the cruise, in g·s.</summary>
        public const int SlipX = 0, SlipY = 1;

        /// <summary>The turn about each level axis, in rad.</summary>
        public const int TiltX = 2, TiltY = 3;

        /// <summary>The first of three: the rates (rad/s), the gains along and across the axes, and <see cref="Strapdown.Cruise"/>.</summary>
        public const int Rate = 4, Gain = 7, CrossGain = 10, Cruise = 13;

        /// <summary>The number of states, and of the first ones, which a step changes.</summary>
        public const int Count = 16, Moving = 4;
    }
}
