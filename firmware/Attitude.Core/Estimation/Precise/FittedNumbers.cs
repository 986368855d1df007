namespace Attitude.Estimation.Precise
{
    /// <summary>
    /// The numbers of <see cref="NoiseLaw"/>, in hundredths: a row for each measure, and a column for each variance.
    /// The benchmarks' <c>fit</c> command wrote this file, and fitted them to: aircraft, car-motorway, car-rtk, drone, phone, broad, motions, drills.
    /// </summary>
    internal static class FittedNumbers
    {
        public static readonly short[] Table =
        {
#pragma warning disable format
            // |-- measurements --|  |------------------- walks ------------------|  |-- jumps ---|  |-- stated --|
            // Slip    Tilt    Turn    Slip    Tilt    Bias    Gain  Cruise   Speed    Tilt    Bias   Usual    Risk  Memory   Scale
                 33,      0,      0,      0,      0,      0,      0,      0,     13,      0,      0,    -24,      0,      2,   1000, // Sway
                  0,      0,     11,     34,      0,      0,      2,     13,     38,     85,      3,      0,     25,      0,    300, // Push
                 12,      0,      0,      4,    -45,    -68,     33,      0,     10,    -97,      3,     18,      0,     15,    300, // LongPush
                -29,      8,     -9,      2,    -21,     45,    -41,      2,      6,    153,    -19,     42,     21,      0,     30, // Sag
                 57,     19,     20,     -7,    -13,     47,    -13,     84,     73,     29,    -83,     64,    -22,      0,     20, // Lift
                -13,      0,      0,    -19,     25,     19,     -6,      0,      0,      0,      0,     -2,      0,      3,   1000, // Heave
                 40,      0,      0,      0,      6,      0,     -7,      6,      0,   -118,    -51,      9,    -30,      2,   1000, // Stretch
                -14,     13,      0,     32,      7,     22,     -7,     -7,     43,      4,      0,    -11,     17,     10,    300, // Swing
                 17,     53,     24,    -13,      0,      0,      0,    -18,    -21,     14,     18,    -11,      0,      0,   1000, // TiltRate
                  9,     19,     65,    -21,      3,      9,     10,     -5,    -17,      0,      0,      0,      0,      0,   1000, // TurnRate
                -24,     15,      4,     19,     -6,    -24,     10,      0,     25,     24,      4,      0,     10,      0,    300, // Drift
                  0,     14,     -2,      0,      0,      0,      2,      0,      0,     73,     20,     13,      0,      2,   1000, // Rocking
                  0,     16,     -4,    -34,      0,      0,    -10,      0,    -54,      0,      5,      0,     -6,     15,   1000, // LongRocking
                  0,      0,      7,      0,      0,      0,      2,     -4,     19,      0,      0,    -23,     -2,      2,   1000, // Weaving
                  7,      0,     20,     55,     41,      8,      2,     11,     42,    -41,    -45,      4,      0,      0,   1000, // Jitter
                  0,     -3,     -3,     75,     33,      5,      0,     39,     40,     76,      9,      0,     42,      0,    300, // Slip
                 21,    -39,    -53,      8,      0,      0,      0,      0,      0,      0,      0,     27,      7,      3,    300, // LongSlip
                -14,     13,      3,   -114,      0,      2,     15,     31,   -108,     32,     65,     40,     57,      0,   1000, // TiltDoubt
                  2,     14,     18,     -4,     -5,    -51,     60,     32,     10,     -9,     34,     13,      0,      0,  10000, // BiasDoubt
                 -9,      0,      7,    -12,    -26,     77,    -25,    -77,    -22,     -2,    -37,     11,    -26,      0,      1, // Age
              -1397,  -1691,  -1458,  -1083,  -1937,  -1881,  -2478,  -1395,  -1048,  -1785,  -1909,  -1062,  -1343, // Constant

            // Slip    Bias    Gain  Cruise
               -932,   -626,  -1072,   -149, // Start
#pragma warning restore format
        };
    }
}
