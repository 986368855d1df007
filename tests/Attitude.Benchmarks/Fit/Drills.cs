using System.Numerics;
using Attitude.Analysis.Smoothing;

namespace Attitude.Benchmarks.Fit;

/// <summary>
/// Makes random motions, as a perfect sensor would read them. They cover what the recordings lack: rest, slow turns, arms, heads and small craft.
/// A signal is an array with a value for each sample. Angles are in degrees, and the rest in m and s.
/// </summary>
internal sealed class Drills(Random random)
{
    private const double Period = 0.01, Gravity = 9.80665;
    private const int Length = 15_000;

    /// <summary>A drill or more of each kind.</summary>
    public TrainingLog[] Round() =>
    [
        Bench(), Faulty(Bench()), Hand(), Arm(), Head(), Vehicle(false), Vehicle(false), Multirotor(), Boat(), Hand(), Head(), Multirotor(),
        Vehicle(true), Spinner(), Faulty(Bench()), Faulty(Hand()), Vehicle(true), Arm(), Hand(),
    ];

    private static TrainingLog Faulty(TrainingLog log) => log with { IsFaultProne = true };

    // Rests, and now and then tilts or turns at a steady rate.
    private TrainingLog Bench()
    {
        double[] Angle(double chance, double slowest, double fastest) =>
            Integral(Holds(() => random.Chance(chance) ? random.SignedSize(slowest, fastest) : 0, 4, 80, random.Size(0.05, 1)));

        return Sense(Euler(Angle(0.3, 0.02, 20), Angle(0.15, 0.03, 5), Angle(0.4, 0.7, 100)), new Vec3[Length], random.Size(0.005, 0.1));
    }

    // Spins about one axis, which is level as a wheel's is, or upright as a turntable's.
    private TrainingLog Spinner()
    {
        double top = random.Size(30, 1000), edge = random.Size(2, 10);
        double[] angle = Integral(Holds(() => random.Chance(0.25) ? 0 : top * random.Between(0.3, 1), 15, 80, edge));
        Vec3 axis = random.Chance(0.5) ? Vec3.UnitY : Vec3.UnitZ;
        return Sense([.. angle.Select(degrees => About(axis, degrees))], new Vec3[Length], random.Size(0.01, Math.Min(2, 3e4 / (top * top))));
    }

    // Turned and carried to and fro, with pauses.
    private TrainingLog Hand()
    {
        double[] moving = Moving();
        double rate = random.Size(4, 200), hertz = random.Size(0.05, 1.2), speed = random.Size(0.005, 0.8), pace = random.Size(0.2, 1.5);
        double[] Angle() => Integral(Times(moving, Wander(rate * random.Size(0.3, 1), hertz)));
        double[] Speed() => Times(moving, Wander(speed, pace));

        return Sense(Euler(Angle(), Angle(), Angle()), Vectors(Speed(), Speed(), Speed()), random.Size(0.01, 0.5));
    }

    // Goes from pose to pose at the end of a long lever.
    private TrainingLog Arm()
    {
        double seconds = random.Size(0.8, 6), reach = random.Size(15, 100);
        double[] Angle() => Holds(() => random.Between(-reach, reach), seconds, 3 * seconds, seconds);

        return Sense(Euler(Angle(), Angle(), Angle()), new Vec3[Length], random.Size(0.2, 1));
    }

    // Glances about, and is never quite still.
    private TrainingLog Head()
    {
        double[] worn = Holds(() => 1, 100, 200, 1);
        double sway = random.Size(0.15, 1.5), seconds = random.Size(0.4, 1);
        double[] Angle(double reach) =>
            Plus(Holds(() => random.Chance(0.5) ? random.Between(-reach, reach) : 0, 1.5, 10, seconds), Times(worn, Wander(sway, 0.2)));

        return Sense(Euler(Angle(3), Angle(20), Angle(60)), new Vec3[Length], 0.15);
    }

    // Drives or flies along its x axis, and may lean into its bends. One that cruises is at speed from the start, and takes long bends.
    private TrainingLog Vehicle(bool cruises)
    {
        double top = random.Size(cruises ? 8 : 0.7, 60), push = random.Size(0.4, 3), edge = Math.Max(0.5, top / push), bend = random.Size(cruises ? 1 : 0.3, 8);
        double lean = random.Chance(0.4) ? 1 : -0.05, rough = random.Chance(0.25) ? 0 : random.Size(0.05, 2), hills = random.Chance(0.5) ? 0 : random.Size(0.3, 4);
        double[] speed = cruises
            ? [.. Enumerable.Repeat(top, Length)]
            : Holds(() => random.Chance(0.2) ? 0 : top * random.Between(0.3, 1), edge + 2, edge + 40, edge);
        double[] pace = [.. speed.Select(value => value / top)];
        double[] sideways = Times(Times(pace, pace), Holds(() => random.Chance(0.5) ? bend * random.Between(-1, 1) : 0, cruises ? 15 : 3, 120, random.Size(0.1, 3)));
        double[] yaw = Integral([.. sideways.Zip(speed, (force, value) => double.RadiansToDegrees(force / Math.Max(value, 0.1)))]);
        double[] bank = [.. sideways.Select(force => -lean * double.RadiansToDegrees(Math.Atan(force / Gravity)))];
        double[] slope = Integral(Times(pace, Wander(0.2 * hills, 0.04)));
        double[] Shake() => Times(pace, Wander(rough, random.Size(0.3, 2)));

        Vec3[] velocity = [.. Euler(new double[Length], slope, yaw).Zip(speed, (course, value) => course * (Vec3.UnitX * value))];
        return Sense(Euler(Plus(bank, Shake()), Plus(slope, Shake()), Plus(yaw, Shake())), velocity, random.Size(0.05, 1));
    }

    // Its thrust points along its acceleration plus its drag.
    private TrainingLog Multirotor()
    {
        double[] flying = Holds(() => 1, 100, 200, 3);
        double hertz = random.Size(0.05, 0.4), speed = random.Size(0.5, 6) / (Math.Tau * hertz), drag = random.Size(0.1, 0.6);
        double[] Speed(double share) => Times(flying, Plus(Wander(share * Math.Min(speed, 6), hertz), Wander(0.03, 0.8)));

        Vec3[] velocity = Vectors(Speed(1), Speed(1), Speed(0.2));
        double[] yaw = Integral(Times(flying, Wander(random.Size(1, 60), 0.08)));
        Rotation Attitude(int i)
        {
            Vec3 thrust = (Slope(velocity, i) * (1 / Period)) + (velocity[i] * drag) + (Vec3.UnitZ * Gravity);
            return Rotation.About(Rotation.Between(Vec3.UnitZ, thrust)) * About(Vec3.UnitZ, yaw[i]);
        }

        return Sense([.. Enumerable.Range(0, Length).Select(Attitude)], velocity, 0.04);
    }

    // Carried round by waves, which may also rock it.
    private TrainingLog Boat()
    {
        double[] sea = Holds(() => 1, 100, 200, 10);
        double hertz = random.Size(0.1, 0.3), speed = random.Size(0.1, 0.8), rock = random.Chance(0.3) ? 0 : random.Size(1, 8);
        double[] Wave(double size) => Times(sea, Wander(size, hertz));

        return Sense(Euler(Wave(rock), Wave(rock / 2), Wave(rock / 2)), Vectors(Wave(speed), Wave(speed / 2), Wave(speed)), random.Size(0.3, 2));
    }

    // What a sensor reads at about this distance from the point whose velocity is given.
    private TrainingLog Sense(Rotation[] attitude, Vec3[] velocity, double distance)
    {
        static Vector3 Single(Vec3 v) => new((float)v.X, (float)v.Y, (float)v.Z);

        Vec3 lever = new Vec3(random.Normal(), random.Normal(), random.Normal()) * (distance / Math.Sqrt(3));
        Vec3[] place = [.. attitude.Select(q => q * lever)];
        Vec3[] own = [.. velocity.Select((v, i) => v + (Slope(place, i) * (1 / Period)))];
        TrainingLog.Row Row(int i)
        {
            Rotation turn = attitude[i - 1].Inverse * attitude[i];
            Vec3 angle = turn.V * (2 + (turn.V.LengthSquared / 3));
            Vec3 force = ((own[i] - own[i - 1]) * (1 / (Period * Gravity))) + Vec3.UnitZ;
            Rotation middle = attitude[i - 1] * Rotation.About(angle * 0.5);
            return new(Single(middle.Inverse * force), Single(angle * double.RadiansToDegrees(1 / Period)), Single(attitude[i].Up));
        }

        return new([.. Enumerable.Range(3, Length - 6).Select(Row)], (float)Period, HasTrueRates: true) { IsIdeal = true };
    }

    // 1 most of the time, and 0 at the start and in pauses.
    private double[] Moving() => Holds(() => random.Chance(0.8) ? 1 : 0, 4, 40, 1);

    // Is 0 for the first seconds, and then eases from level to level, each of which lasts between the two times.
    private double[] Holds(Func<double> level, double shortest, double longest, double edge)
    {
        double[] signal = new double[Length];
        double from = 0, to = 0, start = 0, end = random.Size(2, 20);
        for (int i = 0; i < Length; i++)
        {
            if (i * Period > end)
            {
                (from, to, start) = (to, level(), end);
                end += random.Size(shortest, longest);
            }

            double u = Math.Min(1, ((i * Period) - start) / edge);
            signal[i] = from + ((to - from) * u * u * u * (10 - (15 * u) + (6 * u * u)));
        }

        return signal;
    }

    // Three waves of about this frequency, with this RMS together.
    private double[] Wander(double size, double hertz)
    {
        double[] signal = new double[Length];
        for (int wave = 0; wave < 3; wave++)
        {
            var phase = Complex.FromPolarCoordinates(size * Math.Sqrt(2.0 / 3), random.Between(0, Math.Tau));
            var turn = Complex.FromPolarCoordinates(1, Math.Tau * hertz * random.Size(0.5, 2) * Period);
            for (int i = 0; i < Length; i++)
            {
                signal[i] += phase.Real;
                phase *= turn;
            }
        }

        return signal;
    }

    private static double[] Integral(double[] signal)
    {
        double[] sums = new double[Length];
        for (int i = 1; i < Length; i++)
        {
            sums[i] = sums[i - 1] + (signal[i] * Period);
        }

        return sums;
    }

    // The change per sample.
    private static Vec3 Slope(Vec3[] signal, int i) => (signal[Math.Min(i + 1, Length - 1)] - signal[Math.Max(i - 1, 0)]) * 0.5;

    private static double[] Times(double[] a, double[] b) => [.. a.Zip(b, (x, y) => x * y)];

    private static double[] Plus(double[] a, double[] b) => [.. a.Zip(b, (x, y) => x + y)];

    private static Vec3[] Vectors(double[] x, double[] y, double[] z) => [.. x.Select((value, i) => new Vec3(value, y[i], z[i]))];

    private static Rotation About(Vec3 axis, double degrees) => Rotation.About(axis * double.DegreesToRadians(degrees));

    private static Rotation[] Euler(double[] roll, double[] pitch, double[] yaw) =>
        [.. roll.Select((angle, i) => About(Vec3.UnitZ, yaw[i]) * About(Vec3.UnitY, pitch[i]) * About(Vec3.UnitX, angle))];
}
