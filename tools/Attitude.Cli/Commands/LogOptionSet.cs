using System.CommandLine;
using Attitude.Analysis.Logs;

namespace Attitude.Cli.Commands;

/// <summary>The options of every command that reads a log.</summary>
internal sealed class LogOptionSet
{
    private readonly Option<string> _columns = new("--columns") { Description = "The log's columns in order, such as t,ax,ay,az,gx,gy,gz." };
    private readonly Option<string> _accelUnit = new("--accel-unit") { Description = "The accelerometer's unit." };
    private readonly Option<string> _gyroUnit = new("--gyro-unit") { Description = "The gyro's unit." };
    private readonly Option<double?> _rate = new("--rate") { Description = "The sample rate in Hz." };

    public LogOptionSet(Command command)
    {
        command.Add(_columns);
        command.Add(_accelUnit);
        command.Add(_gyroUnit);
        command.Add(_rate);
    }

    public LogOptions Read(ParseResult parsed) =>
        new(parsed.GetValue(_columns), parsed.GetValue(_accelUnit), parsed.GetValue(_gyroUnit), parsed.GetValue(_rate));
}
