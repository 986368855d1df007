using System;

namespace Attitude.Simulator
{
    /// <summary>The named motions.</summary>
    public static class Scenarios
    {
        /// <summary>Their names; the first is the default.</summary>
        public static string[] Names() => new[] { "rock", "still", "level", "spin", "loop", "flick", "drive", "shake", "poses" };

        /// <summary>The motion with a name, or null.</summary>
        public static ScriptedMotion Create(string name) => name switch
        {
            "rock" => new ScriptedMotion(Rock),
            "still" => Still(20, -10),
            "level" => Still(0, 0),
            "spin" => new ScriptedMotion((t, pose) => pose.Roll = 60 * t),
            "loop" => new ScriptedMotion((t, pose) => pose.Pitch = 30 * t),
            "flick" => new ScriptedMotion(Flick),
            "drive" => new ScriptedMotion(Drive),
            "shake" => new ScriptedMotion(Shake),
            "poses" => new ScriptedMotion(Poses),
            _ => null,
        };

        /// <summary>A board at rest, at angles in degrees.</summary>
        public static ScriptedMotion Still(double roll, double pitch) => new((t, pose) =>
        {
            pose.Roll = roll;
            pose.Pitch = pitch;
        });

        private static double Wave(double seconds, double hertz) => Math.Sin(2 * Math.PI * hertz * seconds);

        private static double Ramp(double x) => x < 0 ? 0 : x > 1 ? 1 : x;

        private static void Rock(double t, Pose pose)
        {
            pose.Roll = 30 * Wave(t, 0.25);
            pose.Pitch = 20 * Wave(t, 0.15);
        }

        // Every 10 s from 5 s on, 120° of roll in 0.2 s: one way, and the next time back.
        private static void Flick(double t, Pose pose) => pose.Roll = 120 * (Ramp(((t % 20) - 5) / 0.2) - Ramp(((t % 20) - 15) / 0.2));

        // Level. In each minute, 0.3 g forward for 3 s from 10 s on, and as much braking from 40 s on.
        private static void Drive(double t, Pose pose)
        {
            t %= 60;
            pose.Forward = t >= 10 && t < 13 ? 0.3 : t >= 40 && t < 43 ? -0.3 : 0;
        }

        private static void Shake(double t, Pose pose)
        {
            pose.Roll = 20;
            pose.Up = 3 * Wave(t, 80);
        }

        // Each face up in turn, a few degrees off as by hand: 4 s at rest, then 2 s to the next.
        private static void Poses(double t, Pose pose)
        {
            t = t < 0 ? 0 : t % 36;
            int face = (int)(t / 6), next = (face + 1) % 6;
            double moved = (1 - Math.Cos(Math.PI * Ramp(((t % 6) - 4) / 2))) / 2;
            pose.Roll = FaceRoll(face) + ((FaceRoll(next) - FaceRoll(face)) * moved);
            pose.Pitch = FacePitch(face) + ((FacePitch(next) - FacePitch(face)) * moved);
        }

        private static double FaceRoll(int face) => face switch { 0 => 2, 1 => 87, 2 => 183, 3 => 268, 4 => 200, _ => 100 };

        private static double FacePitch(int face) => face switch { 0 => -1, 1 => 3, 2 => 2, 3 => -2, 4 => 87, _ => -86 };
    }
}
