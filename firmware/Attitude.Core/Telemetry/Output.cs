using Attitude.Hardware;

namespace Attitude.Telemetry
{
    /// <summary>Where lines go: to the USB console, or to the second UART once there is one. Messages go to both.</summary>
    internal sealed class Output
    {
        /// <summary>The port that carries the stream.</summary>
        public ILinePort Port;

        /// <summary>The second UART, or null.</summary>
        public IUart Uart;

        private readonly ILinePort _console;

        public Output(ILinePort console) => Port = _console = console;

        public void MoveTo(IUart uart) => Port = new UartLines(Uart = uart);

        /// <summary>Prints a <c>#</c> line.</summary>
        public void Say(string message)
        {
            char[] text = ("# " + message).ToCharArray();
            for (int i = 0; i < text.Length; i++)
            {
                // An exception's text may hold line ends.
                text[i] = text[i] < ' ' || text[i] > '~' ? ' ' : text[i];
            }

            _console.WriteLine(text, text.Length);
            if (Uart != null)
            {
                Port.WriteLine(text, text.Length);
            }
        }
    }
}
