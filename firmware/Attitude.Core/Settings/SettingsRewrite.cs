namespace Attitude.Settings
{
    /// <summary>Does what <see cref="SettingsFile.Update"/> describes, in steps that are short enough for a tick: a line, or two keys.</summary>
    internal sealed class SettingsRewrite
    {
        /// <summary>The new file, or null while there are steps left to take.</summary>
        public byte[] Result;

        private const int KeysPerStep = 2;
        private const string LineEnd = "\r\n";

        private readonly FirmwareSettings _wanted;

        // What the new file says so far.
        private readonly FirmwareSettings _written = new();
        private readonly ByteWriter _text;
        private readonly Utf8Text _old;
        private TextLines _lines;
        private string _nextKey = FirmwareSettings.FirstKey;
        private bool _hasVersion;

        public SettingsRewrite(byte[] file, FirmwareSettings settings)
        {
            _wanted = settings;
            _old = new Utf8Text(file);
            _text = new ByteWriter(file.Length);
        }

        public void Step()
        {
            if (_old.Bytes == null)
            {
                _old.Step();
                return;
            }

            _lines ??= new TextLines(_old.Bytes);
            if (!_lines.HasMore)
            {
                AddMissingKeys();
            }
            else if (_lines.Scan())
            {
                RewriteLine();
            }
        }

        // A bad line stays for its writer to mend, unless the setting has been changed since.
        private void RewriteLine()
        {
            string line = _lines.Plain();
            string key = SettingsFile.KeyOf(line);
            int keepFrom = _lines.Start;
            if (key != null)
            {
                _hasVersion |= key == "version";
                _written.Set(key, SettingsFile.ValueOf(line));
                string value = ChangedValue(key);
                if (value != null)
                {
                    keepFrom = TextLines.CommentStart(_lines.Bytes, _lines.Start, _lines.End);
                    string gap = keepFrom < _lines.End ? " " : "";
                    _text.Add(key + "=" + value + gap);
                    _written.Set(key, value);
                }
            }

            _text.Add(_lines.Bytes, keepFrom, _lines.End);
            _text.Add(LineEnd);
        }

        private void AddMissingKeys()
        {
            if (!_hasVersion)
            {
                _text.Add("version=" + SettingsFile.Version + LineEnd);
                _hasVersion = true;
            }

            for (int i = 0; i < KeysPerStep && _nextKey != null; i++)
            {
                string key = _nextKey;
                string value = ChangedValue(key);
                if (value != null)
                {
                    _text.Add(key + "=" + value + LineEnd);
                }

                _nextKey = FirmwareSettings.KeyAfter(key);
            }

            if (_nextKey == null)
            {
                Result = _text.ToArray();
            }
        }

        // The value to write for a key, or null if the key is unknown, is overridden or is right already.
        private string ChangedValue(string key)
        {
            string value = _wanted.Get(key);
            bool stays = value == _written.Get(key) || _wanted.Overridden.Contains(key);
            return stays ? null : value;
        }
    }
}
