using Attitude.Hardware;
using Attitude.Settings;

namespace Attitude.Telemetry
{
    /// <summary>Where lines go: to the USB console, or to the second UART once there is one. Messages go to both.</summary>
    internal sealed class Output
    {
        /// <summary>The port that carries the stream.</summary>
        public ILinePort Port;

        /// <summary>The second UART, or null.</summary>
        public UartLines Uart;

        /// <summary>Whether a command has come in. Until then a UART that carries NMEA gets no messages, since a chart plotter has no use for them.</summary>
        public bool HasReader;

        private readonly IBoard _board;
        private FirmwareSettings _settings;
        private long _lastMessageEnd;

        public Output(IBoard board)
        {
            _board = board;
            Port = board;
        }

        /// <summary>Whether a message still waits for its turn on the second UART, which must be open.</summary>
        public bool IsSaying => Uart.BytesSent < _lastMessageEnd;

        /// <summary>Moves the stream to the second UART. Throws if its pins cannot be used.</summary>
        public void OpenUart(FirmwareSettings settings)
        {
            IUart device = _board.OpenUart(settings.UartTx, settings.UartRx, settings.UartBaud);
            _settings = settings;
            Uart = new UartLines(_board, device, settings.UartBaud);
            Port = Uart;
        }

        /// <summary>Prints a <c>#</c> line.</summary>
        public void Say(string message)
        {
            char[] text = ("# " + message).ToCharArray();
            for (int i = 0; i < text.Length; i++)
            {
                // An exception's text may hold line ends.
                if (text[i] < ' ' || text[i] > '~')
                {
                    text[i] = ' ';
                }
            }

            WriteMessage(text, text.Length);
        }

        /// <summary>Prints a <c>#</c> line that is ready, without allocating.</summary>
        public void WriteMessage(char[] text, int count)
        {
            _board.WriteLine(text, count);
            if (Uart != null && (HasReader || _settings.Format != OutputFormat.Nmea))
            {
                Uart.WriteLine(text, count);
                _lastMessageEnd = Uart.BytesSent + Uart.BytesWaiting;
            }
        }
    }
}
