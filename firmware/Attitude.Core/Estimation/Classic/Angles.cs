namespace Attitude.Estimation.Classic
{
    /// <summary>Keeps angles, in degrees, within their ranges.</summary>
    internal static class Angles
    {
        /// <summary>Brings an angle into (-180, 180].</summary>
        public static float Wrap(float degrees)
        {
            float rest = degrees % 360f;
            if (rest > 180f)
            {
                return rest - 360f;
            }

            return rest <= -180f ? rest + 360f : rest;
        }

        public static bool IsPastPole(float pitch) => pitch * pitch > 90f * 90f;

        /// <summary>Brings roll into (-180, 180] and pitch into [-90, 90], without changing the direction that they stand for.</summary>
        public static void Normalise(ref float roll, ref float pitch)
        {
            pitch = Wrap(pitch);
            if (IsPastPole(pitch))
            {
                pitch = (pitch < 0f ? -180f : 180f) - pitch;
                roll += 180f;
            }

            roll = Wrap(roll);
        }
    }
}
