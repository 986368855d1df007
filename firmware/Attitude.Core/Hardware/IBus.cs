namespace Attitude.Hardware
{
    /// <summary>How an I2C transfer ended.</summary>
    public enum BusStatus
    {
        /// <summary>Every byte was transferred.</summary>
        Ok,

        /// <summary>The address or a byte was not acknowledged.</summary>
        Nack,

        /// <summary>The bus timed out, or the transfer failed in another way.</summary>
        Timeout,
    }

    /// <summary>The registers of one device on an I2C bus.</summary>
    public interface IBus
    {
        /// <summary>Fills all of <paramref name="buffer"/> in one transfer. After a failure its contents mean nothing.</summary>
        BusStatus Read(int registerNumber, byte[] buffer);

        /// <summary>Writes one register.</summary>
        BusStatus Write(int registerNumber, int value);
    }
}
