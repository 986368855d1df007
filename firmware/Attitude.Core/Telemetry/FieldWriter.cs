using System;
using Attitude.Estimation;
using Attitude.Sensor;
using Attitude.Settings;

namespace Attitude.Telemetry
{
    /// <summary>Adds the values of the <c>fields</c> setting to a line.</summary>
    internal sealed class FieldWriter
    {
        /// <summary>The names of the columns, each after a comma.</summary>
        public readonly string Columns = "";

        /// <summary>How many there are.</summary>
        public readonly int Count;

        /// <summary>Whether fields were left out because the estimator has no yaw.</summary>
        public readonly bool LeftOut;

        private const int LongestValue = 13;

        private readonly StateFields[] _fields;
        private readonly StateFields _all;
        private readonly EstimatorState _state = new();

        // What stands before each value, and where it stood in the line before.
        private readonly char[][] _labels;
        private readonly int[] _labelAt;
        private LineBuffer _line;
        private int _column;

        public FieldWriter(StateFields[] fields, bool hasYaw, bool labelled)
        {
            _fields = fields;
            foreach (StateFields field in fields)
            {
                bool needsYaw = field is StateFields.Yaw or StateFields.Quaternion;
                if (needsYaw && !hasYaw)
                {
                    LeftOut = true;
                    continue;
                }

                _all |= field;
                Columns += ColumnsOf(field);
            }

            // The first name is the empty one before the first comma.
            string[] names = Columns.Split(',');
            Count = names.Length - 1;
            _labels = new char[Count][];
            _labelAt = new int[Count];
            char[] comma = { ',' };
            for (int i = 0; i < Count; i++)
            {
                _labels[i] = labelled ? LabelOf(names[i + 1]) : comma;
            }
        }

        /// <summary>The most characters that the values take.</summary>
        public int Longest => Count * LongestValue;

        /// <summary>Writes the values from a place in the line, and returns where they end.</summary>
        public int Write(LineBuffer line, int at, BodyTransform sample, Estimator estimator)
        {
            EstimatorState state = _state;
            estimator.Read(state, _all);
            _line = line;
            _column = 0;
            foreach (StateFields field in _fields)
            {
                switch (field & _all)
                {
                    case StateFields.Yaw:
                        at = WriteLabel(at);
                        at = line.WriteAngle(at, state.Yaw);
                        break;
                    case StateFields.Quaternion:
                        at = WriteLabel(at);
                        at = line.WriteRounded(at, state.Qw * 1e5f, 5);
                        at = WriteVector(at, state.Qx, state.Qy, state.Qz, 1e5f, 5);
                        break;
                    case StateFields.Linear:
                        state.SetLinear(sample.Ax, sample.Ay, sample.Az);
                        at = WriteVector(at, state.LinearX, state.LinearY, state.LinearZ, 1e4f, 4);
                        break;
                    case StateFields.Rates:
                        at = WriteVector(at, state.RateX, state.RateY, state.RateZ, 1e2f, 2);
                        break;
                    case StateFields.Uncertainty:
                        // No tilt is wrong by more than half a turn.
                        float sigma = state.Uncertainty < 180f ? state.Uncertainty : 180f;
                        at = WriteLabel(at);
                        at = line.WriteAngle(at, sigma);
                        break;
                }
            }

            return at;
        }

        private static char[] LabelOf(string column)
        {
            string nameWithoutUnit = column.Split('_')[0];
            return ("," + nameWithoutUnit + ":").ToCharArray();
        }

        private static string ColumnsOf(StateFields field) => field switch
        {
            StateFields.Yaw => ",yaw_deg",
            StateFields.Quaternion => ",qw,qx,qy,qz",
            StateFields.Linear => ",lx_g,ly_g,lz_g",
            StateFields.Rates => ",wx_dps,wy_dps,wz_dps",
            _ => ",sigma_deg",
        };

        private int WriteVector(int at, float x, float y, float z, float scale, int decimals)
        {
            LineBuffer line = _line;
            at = WriteLabel(at);
            at = line.WriteRounded(at, x * scale, decimals);
            at = WriteLabel(at);
            at = line.WriteRounded(at, y * scale, decimals);
            at = WriteLabel(at);
            return line.WriteRounded(at, z * scale, decimals);
        }

        // Writes the next column's label, unless it still stands there from the line before.
        private int WriteLabel(int at)
        {
            int column = _column;
            char[] label = _labels[column];
            if (at != _labelAt[column])
            {
                Array.Copy(label, 0, _line.Chars, at, label.Length);
                _labelAt[column] = at;
            }

            _column = column + 1;
            return at + label.Length;
        }
    }
}
