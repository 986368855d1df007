using System.Threading;
using Attitude;
using Attitude.Esp32;

namespace BalancingRobot
{
    /// <summary>Runs the loop, the balancer and the motors from a 10 ms timer.</summary>
    public static class Program
    {
        private static readonly Balancer Balancer = new Balancer();
        private static AttitudeLoop s_attitude;
        private static Motors s_motors;

        public static void Main()
        {
            s_motors = Motors.OnPins(in1Pin: 25, in2Pin: 26);
            s_attitude = new AttitudeLoop(new Esp32Board(wifi: false), Balancer.Settings);
            using var timer = new Timer(OnTimer, null, AttitudeLoop.PeriodMs, AttitudeLoop.PeriodMs);
            Thread.Sleep(Timeout.Infinite);
        }

        private static void OnTimer(object state)
        {
            s_attitude.Tick();
            s_motors.Drive(Balancer.Effort(s_attitude));
        }
    }
}
