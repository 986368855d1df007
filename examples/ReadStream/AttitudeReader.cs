using System;
using System.Collections.Generic;
using System.Globalization;
using System.IO;
using System.Text;
using System.Text.RegularExpressions;

namespace ReadStream
{
    /// <summary>Reads Attitude's csv stream. It needs only C# 7.3 and .NET Standard 2.0, so it can be copied into Unity or any .NET program.</summary>
    public sealed class AttitudeReader
    {
        private const string FirstColumns = "t_s,roll_deg,pitch_deg,flags,temp_c";
        private const int Settling = 1;

        private static readonly Regex Row = new Regex(@"^\d+\.\d+(,-?\d+\.\d+){2},\d+(,-?\d+\.\d+)+$");

        private volatile Dictionary<string, double> _latest = new Dictionary<string, double>();

        /// <summary>The latest value of a column, such as "yaw_deg", or 0 until it has come. Any thread may ask.</summary>
        public float this[string column] => _latest.TryGetValue(column, out double value) ? (float)value : 0f;

        /// <summary>
        /// Each row by its columns' names. Messages, boot noise and cut lines are skipped.
        /// After a late start a row has only the first five columns, until the board names the others, within 5 s.
        /// </summary>
        public static IEnumerable<Dictionary<string, double>> Rows(Stream stream)
        {
            string[] names = FirstColumns.Split(',');
            bool heardNames = false;
            bool isFirstLine = true; // it may have lost its start
            foreach (string line in Lines(stream))
            {
                string text = line.Replace("# columns ", "");
                string[] cells = text.Split(',');
                if (text.StartsWith(FirstColumns, StringComparison.Ordinal))
                {
                    names = cells;
                    heardNames = true;
                }
                else if (!isFirstLine && Row.IsMatch(text) && (!heardNames || cells.Length == names.Length))
                {
                    var row = new Dictionary<string, double>();
                    for (int i = 0; i < names.Length; i++)
                    {
                        row[names[i]] = double.Parse(cells[i], CultureInfo.InvariantCulture);
                    }

                    yield return row;
                }

                isFirstLine = false;
            }
        }

        /// <summary>Keeps the latest values until the stream ends, but for those of an estimator that is settling. Give it a thread of its own.</summary>
        public void Follow(Stream stream)
        {
            foreach (Dictionary<string, double> row in Rows(stream))
            {
                if (((int)row["flags"] & Settling) == 0)
                {
                    _latest = row;
                }
            }
        }

        // Unlike ReadLine, this leaves out a last line that was cut off.
        private static IEnumerable<string> Lines(Stream stream)
        {
            var reader = new StreamReader(stream, Encoding.ASCII, detectEncodingFromByteOrderMarks: false);
            var line = new StringBuilder();
            for (int next = reader.Read(); next >= 0; next = reader.Read())
            {
                line.Append((char)next);
                if (next == '\n')
                {
                    yield return line.ToString().Trim();
                    line.Clear();
                }
            }
        }
    }
}
