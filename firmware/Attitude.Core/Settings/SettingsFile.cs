namespace Attitude.Settings
{
    /// <summary>Takes a message for a person.</summary>
    public delegate void MessageHandler(string message);

    /// <summary>The settings as text: one <c>key=value</c> a line, and comments after <c>#</c>.</summary>
    public static class SettingsFile
    {
        /// <summary>The file's name on the board's flash.</summary>
        public const string Name = "attitude.txt";

        /// <summary>The size in bytes above which a file is refused.</summary>
        public const int LargestSize = 8192;

        /// <summary>The format that this firmware writes.</summary>
        internal const string Version = "1";

        private const int MostComplaints = 20;
        private const int LongestQuote = 40;

        /// <summary>Reads a file. Each line that cannot be used is named to <paramref name="complain"/> and changes nothing.</summary>
        public static FirmwareSettings Parse(byte[] file, MessageHandler complain)
        {
            var settings = new FirmwareSettings();
            var lines = new TextLines(Utf8Text.Of(file));
            int complaints = 0, lastPinLine = 0;
            while (lines.MoveNext())
            {
                string line = lines.Plain();
                if (line.Length == 0)
                {
                    continue;
                }

                string key = KeyOf(line);
                string problem = Apply(key, line, settings);
                if (problem != null)
                {
                    complaints++;
                    if (complaints <= MostComplaints)
                    {
                        complain("line " + NumberText.Whole(lines.Number) + ": " + problem);
                    }
                }
                else if (key != "version" && !settings.Stated.Contains(key))
                {
                    settings.Stated.Add(key);
                }

                if (key is "sda" or "scl" or "uart_tx" or "uart_rx")
                {
                    lastPinLine = lines.Number;
                }
            }

            if (complaints > MostComplaints)
            {
                complain("has " + NumberText.Whole(complaints - MostComplaints) + " more bad lines");
            }

            if (settings.HasPinConflict())
            {
                complain("line " + NumberText.Whole(lastPinLine) + ": " + FirmwareSettings.PinConflict + "; using their defaults");
                var defaults = new FirmwareSettings();
                settings.Sda = defaults.Sda;
                settings.Scl = defaults.Scl;
                settings.UartTx = defaults.UartTx;
                settings.UartRx = defaults.UartRx;
            }

            return settings;
        }

        /// <summary>
        /// Rewrites <paramref name="file"/>, which may be empty, so that it holds <paramref name="settings"/>.
        /// Comments, unknown keys and lines that are already right stay as they are; defaults and an app's overrides are not added.
        /// </summary>
        public static byte[] Update(byte[] file, FirmwareSettings settings)
        {
            var rewrite = new SettingsRewrite(file, settings);
            while (rewrite.Result == null)
            {
                rewrite.Step();
            }

            return rewrite.Result;
        }

        /// <summary>Applies one lower-case <c>key=value</c>. Returns null, or what is wrong with it.</summary>
        public static string Apply(string line, FirmwareSettings settings) => Apply(KeyOf(line), line, settings);

        /// <summary>The key of a lower-case line, with spaces and hyphens as underscores, or null if it has none.</summary>
        internal static string KeyOf(string line)
        {
            int equals = line.IndexOf('=');
            string key = equals > 0 ? line.Substring(0, equals).Trim() : "";
            if (key.Length == 0)
            {
                return null;
            }

            char[] letters = key.ToCharArray();
            for (int i = 0; i < letters.Length; i++)
            {
                if (letters[i] is ' ' or '-')
                {
                    letters[i] = '_';
                }
            }

            return new string(letters);
        }

        /// <summary>The value of a line that has a key.</summary>
        internal static string ValueOf(string line) => line.Substring(line.IndexOf('=') + 1).Trim();

        private static string Apply(string key, string line, FirmwareSettings settings)
        {
            if (key == null)
            {
                return Quote(line) + " is ignored: write key=value";
            }

            string value = ValueOf(line);
            if (key == "version")
            {
                return value == Version ? null : Quote(line) + " is not known to this firmware, which reads what it can as version " + Version;
            }

            string problem = settings.Set(key, value);
            if (problem == null)
            {
                return null;
            }

            string kept = settings.Get(key);
            string instead = kept == null ? "" : "; using " + kept;
            return Quote(line) + " is ignored: " + problem + instead;
        }

        private static string Quote(string line)
        {
            string shown = line.Length > LongestQuote ? line.Substring(0, LongestQuote) + "..." : line;
            return "\"" + shown + "\"";
        }
    }
}
