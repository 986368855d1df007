using Attitude.Estimation;
using Attitude.Sensor;
using Attitude.Telemetry;

namespace Attitude.Simulator
{
    /// <summary>
    /// Tells what the firmware's work would take on an ESP32, in µs, from what that work leaves behind: a sample, a line, a new estimator.
    /// A test holds these prices to the counted instructions.
    /// </summary>
    internal sealed class WorkMeter
    {
        // Taking in a character of a command, and understanding it.
        private const int TypedCharacterMicros = 200, LongestCommand = 80;

        // The fixed part of a tick covers the library calls of its first sample only.
        private const int FurtherSampleMicros = 200, MostSamplesPerTransfer = 2;
        private const int MessageMicros = 900, CharacterMicros = 14;
        private const int TransformMicros = 2_000, EstimatorMicros = 1_000, FormatterMicros = 4_000, SetupLineMicros = 7_000, SaveStepMicros = 3_000;

        private readonly AttitudeLoop _loop;
        private Estimator _estimator;
        private BodyTransform _transform, _setupMadeFor;
        private TickCost _cost;
        private long _samples;
        private int _fixedMicros, _saveSteps, _typedCharacters, _typedLines;
        private bool _tickHadSample;

        public WorkMeter(AttitudeLoop loop)
        {
            _loop = loop;
            _estimator = loop.Estimator;
            _transform = loop.Sample;
            _setupMadeFor = loop.Sample;
            _cost = loop.Cost;
        }

        public void BeginTick()
        {
            _tickHadSample = false;
            _fixedMicros = TickCost.FixedMicros - TickCost.OutsideMicros;
        }

        /// <summary>The part of a tick's fixed cost that the firmware's own clock sees, unless the tick's first sample has paid it.</summary>
        public int TakeFixedPart()
        {
            int micros = _fixedMicros;
            _fixedMicros = 0;
            return micros;
        }

        /// <summary>All that the firmware has done in silence since the last call.</summary>
        public int TakeSilentWork() => TakeSamples() + TakeNewParts() + TakeSaveSteps();

        /// <summary>Notes a byte that the firmware has read from the second UART. A command is paid for with its answer.</summary>
        public void NoteTyped(byte typed)
        {
            _typedCharacters++;
            _typedLines += typed == '\n' ? 1 : 0;
        }

        /// <summary>Making a line. A message is made for the console, and only copied if it goes to the second UART too.</summary>
        public int TakeLine(string line, bool onUart)
        {
            if (line.Length > 0 && line[0] != '#')
            {
                return _loop.Cost.LineMicros;
            }

            int micros = line.Length * CharacterMicros;
            if (!onUart)
            {
                micros += MessageMicros + TakeCommand();
            }

            // A capture's setup line is made with a new transform, and then only repeated.
            if (_setupMadeFor != _loop.Sample && line.StartsWith("# setup "))
            {
                _setupMadeFor = _loop.Sample;
                micros += SetupLineMicros;
            }

            return micros;
        }

        // One of the lines that have been typed, at their mean length.
        private int TakeCommand()
        {
            if (_typedLines == 0)
            {
                return 0;
            }

            int characters = _typedCharacters / _typedLines;
            _typedCharacters -= characters;
            _typedLines--;
            return TypedCharacterMicros * (characters < LongestCommand ? characters : LongestCommand);
        }

        private int TakeSamples()
        {
            long samples = _loop.Sequence + 1 - _loop.LostSamples;
            if (samples == _samples)
            {
                return 0;
            }

            // Any other step is a gap, since lost samples get their numbers before they are counted as lost.
            int handled = samples - _samples == MostSamplesPerTransfer ? MostSamplesPerTransfer : 1;
            int further = _tickHadSample ? handled : handled - 1;
            _samples = samples;
            _tickHadSample = true;
            return TakeFixedPart() + (handled * _loop.Cost.SampleMicros) + (further * FurtherSampleMicros);
        }

        private int TakeSaveSteps()
        {
            int steps = _loop.SaveSteps - _saveSteps;
            _saveSteps = _loop.SaveSteps;
            return steps * SaveStepMicros;
        }

        private int TakeNewParts()
        {
            int micros = 0;
            micros += _loop.Estimator == _estimator ? 0 : EstimatorMicros;
            micros += _loop.Sample == _transform ? 0 : TransformMicros;
            micros += _loop.Cost == _cost ? 0 : FormatterMicros;
            _estimator = _loop.Estimator;
            _transform = _loop.Sample;
            _cost = _loop.Cost;
            return micros;
        }
    }
}
