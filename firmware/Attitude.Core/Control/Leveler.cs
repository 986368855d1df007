using System;
using Attitude.Hardware;
using Attitude.Sensor;
using Attitude.Settings;
using Attitude.Telemetry;

namespace Attitude.Control
{
    /// <summary>Makes the present attitude read as level, on a command or from the BOOT button. It takes ten steps a second.</summary>
    internal sealed class Leveler
    {
        // A serial monitor that sets DTR holds the button's pin low for as long as it is open, so a long press is no press.
        private const int ShortestPress = 10, LongestPress = 60;

        // The board gets half a second to come to rest after the finger leaves it, and is then measured for two.
        private const int RestSteps = 5, Readings = 20;

        // The accelerometer's own scatter is about 6 mg.
        private const double LargestScatterG = 0.025;
        private const float LargestTrim = 45f;

        private readonly IBoard _board;
        private readonly FirmwareSettings _settings;
        private readonly SampleClock _clock;
        private readonly Output _output;
        private readonly Saver _saver;
        private double _meanX, _meanY, _meanZ, _meanSquare;
        private long _sequence;
        private int _pressed, _stepsLeft;
        private bool _save;

        public Leveler(IBoard board, FirmwareSettings settings, SampleClock clock, Output output, Saver saver)
        {
            _board = board;
            _settings = settings;
            _clock = clock;
            _output = output;
            _saver = saver;
        }

        /// <summary>Returns whether this step has changed the trim in the settings.</summary>
        public bool Step(BodyTransform sample)
        {
            bool down = _board.IsButtonDown();
            bool held = down && _pressed <= LongestPress;
            bool released = !down && _pressed > 0;
            if (held || released)
            {
                FollowButton(down);
            }

            return _stepsLeft > 0 && Measure(sample);
        }

        public void Start(bool save)
        {
            _output.Say("level: keep the board still");
            _meanX = 0;
            _meanY = 0;
            _meanZ = 0;
            _meanSquare = 0;
            _stepsLeft = RestSteps + Readings;
            _save = save;
        }

        private static float TrimOf(double radians) => NumberText.Hundredths(radians * 180 / Math.PI);

        private static bool IsInRange(float trim) => -LargestTrim <= trim && trim <= LargestTrim;

        [OffTick]
        private void FollowButton(bool down)
        {
            if (down && _pressed == ShortestPress - 1)
            {
                _output.Say("level: release BOOT to set and save it");
            }
            else if (!down && _pressed >= ShortestPress && _pressed <= LongestPress)
            {
                Start(save: true);
            }

            _pressed = down ? _pressed + 1 : 0;
        }

        [OffTick]
        private bool Measure(BodyTransform s)
        {
            bool fresh = _clock.Sequence != _sequence;
            _sequence = _clock.Sequence;
            _stepsLeft--;
            if (_stepsLeft >= Readings)
            {
                return false;
            }

            if (!fresh)
            {
                _stepsLeft = 0;
                _output.Say("level not set: the sensor gives no samples");
                return false;
            }

            _meanX += s.Ax / Readings;
            _meanY += s.Ay / Readings;
            _meanZ += s.Az / Readings;
            _meanSquare += ((s.Ax * s.Ax) + (s.Ay * s.Ay) + (s.Az * s.Az)) / Readings;
            return _stepsLeft == 0 && Finish(_meanX, _meanY, _meanZ);
        }

        private bool Finish(double x, double y, double z)
        {
            double variance = _meanSquare - (x * x) - (y * y) - (z * z);
            if (variance > LargestScatterG * LargestScatterG)
            {
                _output.Say("level not set: the board was moving");
                return false;
            }

            // The samples have the present trim in them, which the transposed rotation takes out.
            double[] r = BodyTransform.Rotation(new FirmwareSettings { TrimRoll = _settings.TrimRoll, TrimPitch = _settings.TrimPitch });
            double forward = (r[0] * x) + (r[3] * y) + (r[6] * z);
            double left = (r[1] * x) + (r[4] * y) + (r[7] * z);
            double up = (r[2] * x) + (r[5] * y) + (r[8] * z);
            float roll = TrimOf(Math.Atan2(left, up));
            float pitch = TrimOf(Math.Atan2(-forward, Math.Sqrt((left * left) + (up * up))));
            if (!IsInRange(roll) || !IsInRange(pitch))
            {
                _output.Say("level not set: the board is over 45 degrees from level. Check the mounting setting.");
                return false;
            }

            SetTrim(NumberText.Format(roll), NumberText.Format(pitch));
            return true;
        }

        private void SetTrim(string roll, string pitch)
        {
            _settings.Set("trim_roll", roll);
            _settings.Set("trim_pitch", pitch);
            string news = "level set: trim_roll=" + roll + " trim_pitch=" + pitch + "; ";

            // A save that is under way may have passed one of the two keys, so it starts again.
            if (_save || _saver.Current != null)
            {
                _saver.Start(news);
            }
            else
            {
                _output.Say(news + "send save to keep it");
            }
        }
    }
}
