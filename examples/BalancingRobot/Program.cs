using System.Threading;
using Attitude;
using Attitude.Esp32;
using Attitude.Estimation;

namespace BalancingRobot
{
    /// <summary>Keeps a two-wheeled robot upright by driving its wheels towards the side that it leans to.</summary>
    public static class Program
    {
        // Starting points, to be tuned on the robot. An effort of 1 is full power.
        private const float EffortPerDegree = 0.08f, EffortPerDegreePerSecond = 0.004f;
        private const float FallenDegrees = 30f;
        private const int MostTicksWithoutSample = 3;

        private static readonly EstimatorState State = new EstimatorState();
        private static AttitudeLoop s_attitude;
        private static Motors s_motors;
        private static long s_sequence;
        private static int s_ticksLeft;

        public static void Main()
        {
            s_motors = new Motors(forwardPin: 25, backwardPin: 26);

            // Mounting, level and calibration come from the settings file. Fault messages are still printed.
            s_attitude = new AttitudeLoop(new Esp32Board(), new[] { "estimator=precise", "output_rate=0" });
            using var timer = new Timer(OnTimer, null, AttitudeLoop.PeriodMs, AttitudeLoop.PeriodMs);
            Thread.Sleep(Timeout.Infinite);
        }

        private static void OnTimer(object state)
        {
            s_attitude.Tick();
            s_ticksLeft = s_attitude.Sequence != s_sequence ? MostTicksWithoutSample : s_ticksLeft > 0 ? s_ticksLeft - 1 : 0;
            s_sequence = s_attitude.Sequence;

            // IsTrusted would also cut the motors during a hard push, which is when they are needed.
            Estimator estimator = s_attitude.Estimator;
            bool usable = s_ticksLeft > 0 && (s_attitude.Flags & EstimateFlags.Settling) == 0;
            if (usable && -FallenDegrees < estimator.Pitch && estimator.Pitch < FallenDegrees)
            {
                // Pitch and its rate are positive as the robot leans forward.
                estimator.ReadState(State);
                s_motors.Drive((EffortPerDegree * estimator.Pitch) + (EffortPerDegreePerSecond * State.RateY));
            }
            else
            {
                s_motors.Drive(0f);
            }
        }
    }
}
