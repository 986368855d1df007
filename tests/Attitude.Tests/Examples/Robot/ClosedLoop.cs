extern alias board;

using Attitude.Simulator;
using Balancer = board::BalancingRobot.Balancer;
using Motors = board::BalancingRobot.Motors;
using PwmChannel = board::System.Device.Pwm.PwmChannel;

namespace Attitude.Tests.Examples.Robot;

/// <summary>The firmware on the virtual board, the example's balancer and motors, and the body that they move. A hand holds it at first.</summary>
internal sealed class ClosedLoop
{
    // Allowed for the balancer and the two PWM calls.
    private const double ControllerMicros = 1000;

    private const double PushSeconds = 0.1;

    private readonly Chassis _chassis;
    private readonly PwmChannel _in1 = new(), _in2 = new();
    private readonly Motors _motors;
    private double _seconds;

    public ClosedLoop(Chassis chassis, double leanDegrees = 2, SensorTraits traits = null)
    {
        _chassis = chassis;
        _motors = new Motors(_in1, _in2);
        Body = new WheeledPendulum(chassis, leanDegrees);
        Board = new VirtualBoard(Body, traits ?? new SensorTraits()) { Overrides = Balancer.Settings };
    }

    public WheeledPendulum Body { get; }

    public VirtualBoard Board { get; }

    public Balancer Balancer { get; } = new();

    /// <summary>Runs for a time, and returns the state after each tick.</summary>
    public List<Moment> Run(double seconds)
    {
        List<Moment> moments = [];
        _seconds += seconds;
        while (Board.Step(_seconds))
        {
            float effort = Balancer.Effort(Board.Loop);
            _motors.Drive(effort);
            Board.Work(ControllerMicros);
            Body.SetDuty(Board.Now / 1e6, _in1.DutyCycle, _in2.DutyCycle);
            moments.Add(new Moment(Body.LeanDegrees, Body.Metres, effort));
        }

        return moments;
    }

    /// <summary>Waits for the motors to start, steadies the top with fingertips for a time, and lets go. Returns the first effort, or 0 if none comes in 10 s.</summary>
    public float LetGo(double afterSeconds = 0)
    {
        float effort = 0;
        for (int ticks = 0; effort == 0 && ticks < 1000; ticks++)
        {
            effort = Run(0.01).LastOrDefault().Effort;
        }

        Body.HeldAt = null;
        Body.SteadiedAt = Body.TopMetres;
        Run(afterSeconds);
        Body.SteadiedAt = null;
        return effort;
    }

    /// <summary>Gives the body the push that would bring a free one to a speed, in m/s.</summary>
    public void Push(double speed)
    {
        Body.Push = _chassis.Mass * speed / PushSeconds;
        Run(PushSeconds);
        Body.Push = 0;
    }

    /// <summary>Turns the body to a lean by hand in a second, and goes on holding it. Returns the state after each tick.</summary>
    public List<Moment> TurnTo(double degrees)
    {
        List<Moment> moments = [];
        double from = Body.LeanDegrees;
        for (int step = 1; step <= 50; step++)
        {
            Body.HeldAt = double.Lerp(from, degrees, step / 50.0);
            moments.AddRange(Run(0.02));
        }

        return moments;
    }

    /// <param name="Lean">In degrees from the balance point.</param>
    /// <param name="Metres">From where it was switched on.</param>
    public readonly record struct Moment(double Lean, double Metres, float Effort);
}
