using Attitude.Simulator;

namespace Attitude.Tests.Examples.Robot;

/// <summary>A body on two wheels with geared DC motors, as its sensor feels it. The tyres do not slip, and the gears have no play.</summary>
internal sealed class WheeledPendulum(Chassis chassis, double startDegrees) : Motion
{
    private const double Gravity = 9.81, Step = Winding.PeriodSeconds;

    // The wheels are discs, which together weigh this share of the body.
    private const double WheelMassShare = 0.1;

    // A grip, the floor and fingertips are damped springs, with these natural frequencies in rad/s.
    private const double GripStiffness = 30, FloorStiffness = 150, FingerStiffness = 12;
    private const double FloorDegrees = 80;

    private readonly Winding _winding = new();
    private readonly Queue<(double Seconds, double In1, double In2)> _dutyChanges = [];
    private double _now = double.NaN, _in1, _in2;

    // In radians, positive forward. The wheels' angle is against the ground.
    private double _lean = double.DegreesToRadians(startDegrees), _leanRate, _leanAcceleration;
    private double _wheel, _wheelRate, _wheelAcceleration;

    /// <summary>The lean in degrees at which a hand grips the body, or null.</summary>
    public double? HeldAt { get; set; } = startDegrees;

    /// <summary>Where fingertips steady the body's top, in metres, or null.</summary>
    public double? SteadiedAt { get; set; }

    /// <summary>A level force on the centre of mass, in N, positive forward.</summary>
    public double Push { get; set; }

    public double LeanDegrees => double.RadiansToDegrees(_lean);

    public double Metres => _wheel * chassis.WheelRadius;

    public double TopMetres => Metres + (TopHeight * Math.Sin(_lean));

    private double TopHeight => 2 * chassis.Height;

    /// <summary>The sensor is simulated only when it is read, so the body lags behind the board, and new duty cycles wait for their time.</summary>
    public void SetDuty(double seconds, double in1, double in2) => _dutyChanges.Enqueue((seconds, in1, in2));

    public override void Sense(double seconds, double[] values)
    {
        for (_now = double.IsNaN(_now) ? seconds : _now; _now < seconds; _now += Step)
        {
            if (_dutyChanges.TryPeek(out var change) && change.Seconds <= _now)
            {
                (_, _in1, _in2) = _dutyChanges.Dequeue();
            }

            Move();
        }

        (double sin, double cos) = Math.SinCos(_lean);
        double along = chassis.SensorHeight * _leanAcceleration;
        double inward = chassis.SensorHeight * _leanRate * _leanRate;
        double forward = ((chassis.WheelRadius * _wheelAcceleration) + (along * cos) - (inward * sin)) / Gravity;
        double up = 1 - (((along * sin) + (inward * cos)) / Gravity);

        (sin, cos) = Math.SinCos(_lean + double.DegreesToRadians(chassis.LevelError));
        Array.Clear(values);
        values[0] = (cos * forward) - (sin * up);
        values[2] = (sin * forward) + (cos * up);
        values[4] = double.RadiansToDegrees(_leanRate);
    }

    private static double Spring(double stretch, double rate, double stiffness) => stiffness * ((stiffness * stretch) - (2 * rate));

    private void Move()
    {
        (double mass, double height, double inertia, double radius, double stallTorque, double freeRpm) = chassis;
        (double sin, double cos) = Math.SinCos(_lean);
        double stall = 2 * stallTorque;
        double freeRate = freeRpm * Math.PI / 30;
        double shaftRate = _wheelRate - _leanRate;
        double motor = stall * _winding.Step(_in1, _in2, shaftRate / freeRate);

        // Lagrange's equations: [wheels, coupling; coupling, body] · accelerations = torques. The rotors turn with the shaft.
        double rotors = chassis.RotorSeconds * stall / freeRate;
        double wheels = (mass * (1 + (1.5 * WheelMassShare)) * radius * radius) + rotors;
        double coupling = (mass * height * radius * cos) - rotors;
        double body = inertia + (mass * height * height) + rotors;
        double determinant = (wheels * body) - (coupling * coupling);
        double fingers = FingerForce(cos);
        double fromOutside = (((Push * height) + (fingers * TopHeight)) * cos) + (determinant / wheels * Support());
        double onWheels = motor + (mass * height * radius * sin * _leanRate * _leanRate) + ((Push + fingers) * radius);
        double onBody = -motor + (mass * Gravity * height * sin) + fromOutside;
        _wheelAcceleration = ((body * onWheels) - (coupling * onBody)) / determinant;
        _leanAcceleration = ((wheels * onBody) - (coupling * onWheels)) / determinant;

        // Friction is the torque that would stop the shaft within this step, as far as the gears give it.
        double wheelPerTorque = (body + coupling) / determinant;
        double leanPerTorque = -(wheels + coupling) / determinant;
        double stopping = -((shaftRate / Step) + _wheelAcceleration - _leanAcceleration) / (wheelPerTorque - leanPerTorque);
        double friction = Math.Clamp(stopping, -chassis.GearLoss * stall, chassis.GearLoss * stall);
        _wheelAcceleration += wheelPerTorque * friction;
        _leanAcceleration += leanPerTorque * friction;

        _wheelRate += _wheelAcceleration * Step;
        _leanRate += _leanAcceleration * Step;
        _wheel += _wheelRate * Step;
        _lean += _leanRate * Step;
    }

    private double FingerForce(double cos)
    {
        if (SteadiedAt is not double metres)
        {
            return 0;
        }

        double topSpeed = (chassis.WheelRadius * _wheelRate) + (TopHeight * cos * _leanRate);
        return chassis.Mass * Spring(metres - TopMetres, topSpeed, FingerStiffness);
    }

    // The acceleration of the lean that the grip or the floor gives.
    private double Support()
    {
        if (HeldAt is double degrees)
        {
            return TowardsLean(degrees, GripStiffness);
        }

        return Math.Abs(LeanDegrees) > FloorDegrees ? TowardsLean(Math.CopySign(FloorDegrees, _lean), FloorStiffness) : 0;
    }

    private double TowardsLean(double degrees, double stiffness) => Spring(double.DegreesToRadians(degrees) - _lean, _leanRate, stiffness);
}
