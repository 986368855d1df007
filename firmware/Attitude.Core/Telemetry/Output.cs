using Attitude.Hardware;

namespace Attitude.Telemetry
{
    /// <summary>Sends lines to the USB console, or to the second UART once there is one. Messages go to both.</summary>
    internal sealed class Output
    {
        // The size of the UART's own FIFO. Only messages and status lines are longer, and go in pieces.
        private const int PieceSize = 128;

        private readonly IBoard _board;
        private readonly byte[] _piece = new byte[PieceSize];

        public Output(IBoard board) => _board = board;

        /// <summary>The second UART, or null.</summary>
        public IUart Uart;

        public void Write(char[] text, int count)
        {
            if (Uart == null)
            {
                _board.WriteLine(text, count);
            }
            else
            {
                WriteToUart(text, count);
            }
        }

        /// <summary>Prints a <c>#</c> line.</summary>
        public void Say(string message)
        {
            char[] text = ("# " + message).ToCharArray();
            for (int i = 0; i < text.Length; i++)
            {
                // An exception's text may hold line ends.
                text[i] = text[i] < ' ' || text[i] > '~' ? ' ' : text[i];
            }

            _board.WriteLine(text, text.Length);
            if (Uart != null)
            {
                WriteToUart(text, text.Length);
            }
        }

        private void WriteToUart(char[] text, int count)
        {
            byte[] piece = _piece;
            int start = 0;
            do
            {
                int size = count - start < PieceSize - 2 ? count - start : PieceSize - 2;
                for (int i = 0; i < size; i++)
                {
                    piece[i] = (byte)text[start + i];
                }

                start += size;
                piece[size] = (byte)'\r';
                piece[size + 1] = (byte)'\n';
                Uart.Write(piece, start == count ? size + 2 : size);
            }
            while (start < count);
        }
    }
}
