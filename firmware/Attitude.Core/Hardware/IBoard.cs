namespace Attitude.Hardware
{
    /// <summary>Everything the firmware needs from the board it runs on. Its lines go to the USB console.</summary>
    public interface IBoard : ILinePort
    {
        /// <summary>The board's flash files.</summary>
        IStorage Storage { get; }

        /// <summary>A monotonic clock, in microseconds.</summary>
        long Microseconds();

        /// <summary>Whether the BOOT button is held down.</summary>
        bool IsButtonDown();

        /// <summary>Opens the sensor's bus at 400 kHz, closing the one opened before. Throws if the pins cannot be used.</summary>
        IBus OpenBus(int sdaPin, int sclPin, int address);

        /// <summary>Opens the second UART at 8N1. Throws if the pins cannot be used.</summary>
        IUart OpenUart(int txPin, int rxPin, int baud);

        /// <summary>Restarts the board.</summary>
        void Reboot();
    }
}
