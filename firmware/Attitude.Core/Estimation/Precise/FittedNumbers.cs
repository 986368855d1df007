namespace Attitude.Estimation.Precise
{
    /// <summary>
    /// The numbers of <see cref="NoiseLaw"/>: a row for each measure, and a column for each variance. The benchmarks' <c>fit</c> command
    /// wrote this file, and fitted them to: aircraft, car-motorway, car-rtk, drone, phone, broad, motions, drills.
    /// </summary>
    internal static class FittedNumbers
    {
        public static readonly float[] Table =
        {
#pragma warning disable format
            // |----- measurements ---|  |---------------------- walks --------------------|  |--- jumps ---|  |-- stated ---|
            //  Slip TiltRate TurnRate     Slip     Tilt     Bias     Gain   Cruise    Speed     Tilt     Bias    Usual     Risk  Memory  Floor
               0.38f,   0.03f,      0f,   0.16f,   0.04f,      0f,   0.05f,   0.23f,      0f,   0.03f,   0.71f,  -0.22f,      0f,     2f, 1e-6f, // Sway
                  0f,      0f,      0f,   0.41f,   0.17f,      0f,   0.06f,  -0.08f,   0.82f,   1.35f,  -0.75f,   0.14f,      0f,     0f, 1e-5f, // Push
               0.06f,  -0.25f,  -0.03f,      0f,   0.33f,  -0.63f,   0.38f,  -0.07f,   0.31f,  -1.56f,  -0.04f,   0.18f,      0f,    15f, 1e-5f, // LongPush
              -0.23f,   0.12f,  -0.06f,   0.02f,   0.69f,      0f,      0f,   0.69f,  -0.84f,   1.65f,   0.41f,   0.18f,   0.57f,     0f, 1e-3f, // Sag
               1.83f,   0.34f,      0f,  -0.40f,   1.12f,      0f,  -0.03f,   1.22f,   1.19f,   0.07f,  -1.37f,   0.13f,   0.04f,     0f, 3e-3f, // Lift
              -0.64f,  -0.24f,      0f,  -0.55f,      0f,   0.20f,      0f,  -0.05f,      0f,   0.02f,      0f,   0.36f,  -1.26f,     3f, 1e-6f, // Heave
               0.80f,      0f,      0f,   0.29f,  -0.20f,   0.02f,      0f,   0.49f,  -0.09f,  -1.61f,  -0.82f,  -0.33f,   1.08f,     2f, 1e-6f, // Stretch
              -0.28f,   0.26f,  -0.04f,   0.18f,   0.06f,   0.21f,  -0.03f,   0.17f,   0.21f,   0.19f,   0.23f,  -0.07f,   0.02f,    10f, 1e-5f, // Swing
               0.24f,   0.70f,   0.14f,  -0.19f,  -0.36f,   0.03f,   0.05f,  -0.10f,  -0.38f,   0.17f,   0.18f,  -0.07f,  -0.05f,     0f, 1e-6f, // TiltRate
               0.13f,   0.15f,   0.64f,  -0.18f,  -0.13f,   0.19f,   0.16f,      0f,  -0.12f,      0f,  -0.04f,      0f,      0f,     0f, 1e-6f, // TurnRate
              -0.27f,   0.10f,   0.19f,   0.13f,   0.22f,  -0.23f,   0.13f,   0.04f,   0.08f,   0.22f,  -0.02f,      0f,   0.16f,     0f, 1e-5f, // Drift
                  0f,   0.10f,  -0.07f,      0f,  -0.02f,      0f,      0f,  -0.16f,      0f,   1.06f,   0.06f,      0f,   0.36f,     2f, 1e-6f, // Rocking
               0.25f,   0.05f,  -0.02f,  -0.46f,      0f,  -0.04f,  -0.20f,      0f,  -0.61f,  -0.05f,      0f,  -0.04f,   0.12f,    15f, 1e-6f, // LongRocking
                  0f,      0f,   0.12f,      0f,  -0.02f,   0.03f,      0f,      0f,   0.19f,   0.12f,   0.11f,  -0.16f,      0f,     2f, 1e-6f, // Weaving
               0.02f,   0.02f,   0.14f,   0.70f,  -0.06f,   0.17f,      0f,      0f,   0.59f,  -0.43f,  -0.60f,   0.07f,      0f,     0f, 1e-6f, // Jitter
                  0f,  -0.26f,      0f,   0.55f,      0f,   0.03f,      0f,      0f,   0.17f,   1.00f,   0.69f,   0.21f,   0.23f,     0f, 1e-5f, // Slip
               0.02f,  -0.02f,  -0.37f,      0f,   0.02f,      0f,      0f,  -0.05f,  -0.03f,      0f,      0f,   0.29f,   0.03f,     3f, 1e-5f, // LongSlip
              -0.05f,   0.48f,   0.10f,  -0.71f,   0.12f,   0.04f,   0.02f,   0.05f,  -0.89f,  -0.11f,   0.32f,   0.39f,   0.21f,     0f, 1e-6f, // TiltDoubt
              -0.04f,      0f,   0.12f,   0.06f,   0.72f,  -0.93f,   0.46f,   0.12f,   0.31f,  -0.07f,   0.50f,   0.16f,  -0.05f,     0f, 1e-8f, // BiasDoubt
              -0.56f,   0.04f,   0.43f,  -1.05f,  -1.55f,   1.02f,  -0.13f,  -0.86f,      0f,      0f,  -1.13f,  -0.05f,  -0.93f,     0f, 1e+0f, // Age
             -13.82f, -16.75f, -15.12f, -10.28f, -15.49f, -19.88f, -26.24f, -13.36f, -13.61f, -21.11f, -18.47f, -10.79f, -14.14f, // Constant

            //  Slip     Tilt     Bias     Gain   Cruise  Warming
              -5.45f,  -0.70f,  -7.38f, -11.77f,  -4.11f, -19.39f, // Start
#pragma warning restore format
        };
    }
}
