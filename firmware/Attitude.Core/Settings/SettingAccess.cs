using System;

namespace Attitude.Settings
{
    /// <summary>
    /// One reading or one change of a setting. Each method stands for a kind of value: it takes the present value and returns the one to keep.
    /// </summary>
    internal sealed class SettingAccess
    {
        /// <summary>After a reading, the value as text.</summary>
        public string Value;

        /// <summary>After a change, why the new value was refused, or null.</summary>
        public string Problem;

        private const string AxisNames = "xyz";

        // In the order of their bits.
        private const string FieldNames = "yaw, quaternion, linear, rates, uncertainty";

        // Between them, the ESP32 and the S3 can drive every GPIO but one. The board refuses those that its own chip lacks or needs.
        private const int HighestPin = 48, MissingPin = 24;

        private const int NotWhole = -1;

        private readonly string _text;
        private readonly bool _reading;

        /// <summary>A change to <paramref name="newValue"/>, or a reading if that is null.</summary>
        public SettingAccess(string newValue)
        {
            _text = newValue;
            _reading = newValue == null;
        }

        public float Number(float value, float least, float most)
        {
            if (_reading)
            {
                Value = NumberText.Format(value);
                return value;
            }

            if (NumberText.TryParse(_text, out float number) && least <= number && number <= most)
            {
                return number;
            }

            Refuse("a number from " + NumberText.Format(least) + " to " + NumberText.Format(most));
            return value;
        }

        public int Whole(int value, int most)
        {
            if (_reading)
            {
                return Show(value);
            }

            int number = ReadWhole();
            return number != NotWhole && number <= most ? number : Keep(value, "a whole number from 0 to " + NumberText.Whole(most));
        }

        public int Pin(int value)
        {
            if (_reading)
            {
                return Show(value);
            }

            int pin = ReadWhole();
            bool exists = pin != NotWhole && pin != MissingPin && pin <= HighestPin;
            return exists ? pin : Keep(value, "a GPIO number from 0 to 23 or from 25 to 48");
        }

        public int Listed(int value, string choices)
        {
            if (_reading)
            {
                return Show(value);
            }

            int number = ReadWhole();
            return IndexIn(choices, NumberText.Whole(number)) >= 0 ? number : Keep(value, "one of " + choices);
        }

        public int Word(int index, string choices)
        {
            if (_reading)
            {
                Value = WordAt(choices, index);
                return index;
            }

            int chosen = IndexIn(choices, _text);
            return chosen >= 0 ? chosen : Keep(index, "one of " + choices);
        }

        /// <summary>A choice of two words, of which the second stands for true.</summary>
        public bool Switch(bool value, string choices) => Word(value ? 1 : 0, choices) == 1;

        /// <summary>An I2C address, or 0 for both.</summary>
        public int Address(int value)
        {
            int[] addresses = { 0, 0x68, 0x69 };
            int index = value == 0 ? 0 : value - addresses[1] + 1;
            return addresses[Word(index, "auto, 0x68, 0x69")];
        }

        public StateFields[] Fields(StateFields[] fields)
        {
            if (_reading)
            {
                Value = NamesOf(fields);
                return fields;
            }

            StateFields[] chosen = ReadFields();
            if (chosen == null)
            {
                Refuse("none, or a list with no repeats of " + FieldNames);
                return fields;
            }

            return chosen;
        }

        public void Axes(ref int forward, ref int up)
        {
            if (_reading)
            {
                Value = AxisName(forward) + AxisName(up);
                return;
            }

            int at = 0;
            int first = ReadAxis(ref at);
            int second = ReadAxis(ref at);
            bool areTwoAxes = first != 0 && second != 0 && Math.Abs(first) != Math.Abs(second);
            if (!areTwoAxes || at != _text.Length)
            {
                Refuse("the two different sensor axes that point forward and up, such as +x+z or -y+x");
                return;
            }

            forward = first;
            up = second;
        }

        private static string AxisName(int axis)
        {
            string sign = axis < 0 ? "-" : "+";
            return sign + AxisNames.Substring(Math.Abs(axis) - 1, 1);
        }

        private static string WordAt(string choices, int index) => choices.Split(',')[index].Trim();

        private static int IndexIn(string choices, string text)
        {
            string[] words = choices.Split(',');
            int index = words.Length - 1;
            while (index >= 0 && words[index].Trim() != text)
            {
                index--;
            }

            return index;
        }

        private static string NamesOf(StateFields[] fields)
        {
            string names = "";
            foreach (StateFields field in fields)
            {
                int bit = 0;
                while ((int)field >> (bit + 1) != 0)
                {
                    bit++;
                }

                names += "," + WordAt(FieldNames, bit);
            }

            return fields.Length == 0 ? "none" : names.Substring(1);
        }

        // Null if a name is unknown or comes twice.
        private StateFields[] ReadFields()
        {
            string[] names = _text == "none" || _text.Length == 0 ? new string[0] : _text.Split(',');
            var fields = new StateFields[names.Length];
            int seen = 0;
            for (int i = 0; i < names.Length; i++)
            {
                int bit = IndexIn(FieldNames, names[i].Trim());
                if (bit < 0 || (seen & (1 << bit)) != 0)
                {
                    return null;
                }

                seen |= 1 << bit;
                fields[i] = (StateFields)(1 << bit);
            }

            return fields;
        }

        // Returns ±1, ±2 or ±3, or 0 where no axis stands.
        private int ReadAxis(ref int at)
        {
            int sign = 0;
            while (at < _text.Length)
            {
                char c = _text[at];
                at++;
                if ((c == '+' || c == '-') && sign == 0)
                {
                    sign = c == '+' ? 1 : -1;
                }
                else if (c != ' ' && c != ',')
                {
                    int axis = AxisNames.IndexOf(c) + 1;
                    return sign < 0 ? -axis : axis;
                }
            }

            return 0;
        }

        private int ReadWhole()
        {
            bool isInRange = NumberText.TryParse(_text, out float number) && 0f <= number && number < 1e7f;
            return isInRange && (int)number == number ? (int)number : NotWhole;
        }

        private int Show(int value)
        {
            Value = NumberText.Whole(value);
            return value;
        }

        private int Keep(int value, string expected)
        {
            Refuse(expected);
            return value;
        }

        private void Refuse(string expected) => Problem = "it must be " + expected;
    }
}
