namespace Attitude.Tests.Examples.Robot;

/// <summary>A motor's winding on a DRV8833, one PWM period at a time. Voltages are shares of the supply, and currents of the stall current.</summary>
internal sealed class Winding
{
    public const double PeriodSeconds = 1.0 / 20_000;

    private const double TimeConstant = 0.0003;

    private double _current, _charge;

    /// <summary>The mean current over a period. Both inputs rise at its start, and each falls after its duty cycle.</summary>
    public double Step(double in1, double in2, double backEmf)
    {
        double bothHigh = Math.Min(in1, in2);
        double oneHigh = Math.Abs(in1 - in2);
        double bothLow = 1 - Math.Max(in1, in2);
        _charge = 0;
        Flow(-backEmf, bothHigh * PeriodSeconds);
        Flow(Math.Sign(in1 - in2) - backEmf, oneHigh * PeriodSeconds);
        Coast(backEmf, bothLow * PeriodSeconds);
        return _charge / PeriodSeconds;
    }

    // With the bridge off, the current flows back into the supply through its diodes, until it is 0.
    private void Coast(double backEmf, double seconds)
    {
        if (seconds == 0 || _current == 0)
        {
            return;
        }

        double voltage = -Math.Sign(_current) - backEmf;
        double untilZero = voltage * _current < 0 ? TimeConstant * Math.Log(1 - (_current / voltage)) : seconds;
        Flow(voltage, Math.Min(seconds, untilZero));
        _current = untilZero < seconds ? 0 : _current;
    }

    private void Flow(double voltage, double seconds)
    {
        double change = (voltage - _current) * (1 - Math.Exp(-seconds / TimeConstant));
        _charge += (voltage * seconds) - (TimeConstant * change);
        _current += change;
    }
}
