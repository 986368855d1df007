using Attitude.Hardware;

namespace Attitude.Telemetry
{
    /// <summary>Prints lines on a UART, without allocating.</summary>
    internal sealed class UartLines : ILinePort
    {
        // The size of the UART's own FIFO. Only messages and status lines are longer, and go in pieces.
        private const int PieceSize = 128;

        private readonly IUart _uart;
        private readonly byte[] _piece = new byte[PieceSize];

        public UartLines(IUart uart) => _uart = uart;

        public void WriteLine(char[] text, int count)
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
                _uart.Write(piece, start == count ? size + 2 : size);
            }
            while (start < count);
        }
    }
}
