using Attitude.Estimation;
using Attitude.Hardware;
using Attitude.Sensor;
using Attitude.Settings;
using Attitude.Telemetry;

namespace Attitude.Control
{
    /// <summary>Carries out the commands that are typed on the second UART, one at a time. Every answer is a <c>#</c> line.</summary>
    internal sealed class Commands
    {
        /// <summary>The setting that a command has changed, until the loop has put it into effect and set this to null.</summary>
        public string ChangedKey;

        private readonly IBoard _board;
        private readonly FirmwareSettings _settings;
        private readonly Mpu6050Driver _driver;
        private readonly Supervisor _supervisor;
        private readonly Leveler _leveler;
        private readonly Saver _saver;
        private readonly StatusLine _status;
        private readonly Output _output;
        private readonly CommandReader _reader;

        // The key to print next while a plain get is being answered.
        private string _nextKey;

        public Commands(IBoard board, FirmwareSettings settings, Mpu6050Driver driver, Supervisor supervisor, Leveler leveler, Saver saver, StatusLine status, Output output)
        {
            _board = board;
            _settings = settings;
            _driver = driver;
            _supervisor = supervisor;
            _leveler = leveler;
            _saver = saver;
            _status = status;
            _output = output;
            _reader = new CommandReader(output.Uart.Device);
        }

        /// <summary>Whether there is a step to take. Each waits until the answer before it has gone out, so that answers cannot fill the UART's queue.</summary>
        public bool HasWork()
        {
            bool mustAnswer = _nextKey != null || _reader.HasInput();
            return ChangedKey != null || (mustAnswer && !_output.IsSaying);
        }

        /// <summary>Runs one command, or prints one more line of a long answer.</summary>
        public void Step()
        {
            if (_nextKey != null)
            {
                string key = _nextKey;
                _nextKey = FirmwareSettings.KeyAfter(key);
                Print(key);
                return;
            }

            string line = _reader.TakeLine();
            if (line == null || IsChatter(line))
            {
                return;
            }

            _output.HasReader = true;
            if (_reader.WasTooLong)
            {
                _output.Say("error: a command has at most " + NumberText.Whole(CommandReader.LongestLine) + " characters");
                return;
            }

            Run(line);
        }

        // A comment gets no answer, so a port that echoes does not set the board talking to itself. Nor does a chart plotter's own sentence.
        private static bool IsChatter(string line) => line.Length == 0 || line[0] is '$' or '!';

        private static bool WaitsForReboot(string key) =>
            key is "sda" or "scl" or "address" or "self_test" or "port" || key.StartsWith("uart_") || key.StartsWith("gyro_bias_");

        private void Run(string line)
        {
            int space = line.IndexOf(' ');
            string verb = space < 0 ? line : line.Substring(0, space);
            string rest = space < 0 ? "" : line.Substring(space + 1).Trim();
            if (verb == "get")
            {
                Get(rest);
            }
            else if (verb == "set")
            {
                Set(rest);
            }
            else if (line == "save")
            {
                _saver.Start(preface: "");
            }
            else if (line == "level")
            {
                _leveler.Start(save: false);
            }
            else if (line == "zero-yaw")
            {
                _supervisor.Estimator.ZeroYaw();
                _output.Say(_supervisor.Estimator.HasYaw ? "yaw=0" : "error: a yaw needs estimator=precise");
            }
            else if (line == "status")
            {
                _status.Print(_board.Microseconds());
            }
            else if (line == "self-test")
            {
                _output.Say("self-test: keep the board still");
                _driver.Setup.SelfTestWanted = true;
                _driver.Restart();
            }
            else if (line == "reboot")
            {
                _board.Reboot();
            }
            else
            {
                _output.Say("error: unknown command. Use get [KEY], set KEY=VALUE, save, level, zero-yaw, status, self-test or reboot");
            }
        }

        private void Get(string wanted)
        {
            if (wanted.Length == 0)
            {
                _nextKey = FirmwareSettings.FirstKey;
            }
            else
            {
                Print(SettingsFile.KeyOf(wanted + "=") ?? wanted);
            }
        }

        private void Print(string key)
        {
            string value = _settings.Get(key);
            _output.Say(value == null ? "error: there is no setting " + key : key + "=" + value);
        }

        private void Set(string assignment)
        {
            int space = assignment.IndexOf(' ');
            if (assignment.IndexOf('=') < 0 && space > 0)
            {
                assignment = assignment.Substring(0, space) + "=" + assignment.Substring(space + 1);
            }

            string key = SettingsFile.KeyOf(assignment);
            string problem = key == "version" ? "the version cannot be set" : SettingsFile.Apply(assignment, _settings);
            if (problem != null)
            {
                _output.Say("error: " + problem);
                return;
            }

            string when = WaitsForReboot(key) ? " after save and reboot" : "";
            _output.Say(key + "=" + _settings.Get(key) + when);
            ChangedKey = key;
        }
    }
}
