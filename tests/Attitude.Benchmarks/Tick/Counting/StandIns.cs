using Attitude.Hardware;
using Attitude.Simulator;
using Attitude.Telemetry;

// What the instrumented ESP32 adapters call in place of nanoFramework's libraries: the same names and signatures, wired to a virtual board.
#pragma warning disable CA1822, CA1852, CS0067, IDE0060
namespace Attitude.Benchmarks.Tick.Counting.StandIns;

internal delegate void PinValueChangedEventHandler(object sender, PinValueChangedEventArgs e);

internal enum I2cBusSpeed;

internal enum DeviceFunction;

internal enum PinMode;

internal enum RebootOption;

internal enum I2cTransferStatus
{
    FullTransfer = 1,
    ClockStretchTimeout = 2,
    SlaveAddressNotAcknowledged = 4,
}

internal static class Wiring
{
    /// <summary>The board behind this thread's stand-ins.</summary>
    [field: ThreadStatic]
    public static VirtualBoard Board { get; set; } = null!;

    /// <summary>The button's pin, once the firmware has opened it.</summary>
    [field: ThreadStatic]
    public static GpioPin? Button { get; set; }

    /// <summary>The part of the tick's code that the board's clock has been charged, in µs; null until the tick has read that clock.</summary>
    [field: ThreadStatic]
    public static double? Charged { get; set; }

    /// <summary>The board, with its clock brought up to the code that has run.</summary>
    public static VirtualBoard Now()
    {
        double micros = Charged is not null && Probe.Active is { } probe ? probe.CodeMicros - TickCost.OutsideMicros : 0;
        Board.Work(micros - (Charged ?? 0));
        Charged = micros;
        return Board;
    }
}

internal readonly record struct SpanByte(byte[] Bytes)
{
    public static implicit operator SpanByte(byte[] bytes) => new(bytes);
}

internal readonly struct I2cTransferResult(BusStatus status)
{
    public I2cTransferStatus Status => status switch
    {
        BusStatus.Ok => I2cTransferStatus.FullTransfer,
        BusStatus.Nack => I2cTransferStatus.SlaveAddressNotAcknowledged,
        _ => I2cTransferStatus.ClockStretchTimeout,
    };
}

internal class I2cConnectionSettings(int busId, int deviceAddress, I2cBusSpeed busSpeed)
{
    public (int Bus, int Address, I2cBusSpeed Speed) Values => (busId, deviceAddress, busSpeed);
}

internal class I2cDevice(I2cConnectionSettings settings) : IDisposable
{
    private readonly IBus _bus = Wiring.Board.OpenBus(0, 0, settings.Values.Address);

    private IBus Bus
    {
        get
        {
            Wiring.Now();
            return _bus;
        }
    }

    public I2cTransferResult Write(SpanByte buffer) => new(Bus.Write(buffer.Bytes[0], buffer.Bytes[1]));

    public I2cTransferResult WriteRead(SpanByte writeBuffer, SpanByte readBuffer) => new(Bus.Read(writeBuffer.Bytes[0], readBuffer.Bytes));

    public void Dispose()
    {
    }
}

internal class SerialPort : IDisposable
{
    private readonly IUart _uart;
    private readonly Queue<byte> _arrived = [];

    public SerialPort(string portName, int baudRate) => _uart = Wiring.Board.OpenUart(0, 0, baudRate);

    public int ReceivedBytesThreshold { get; set; }

    public int BytesToRead
    {
        get
        {
            byte[] bytes = new byte[256];
            Array.ForEach(bytes[.._uart.Read(bytes)], _arrived.Enqueue);
            return _arrived.Count;
        }
    }

    public void Open()
    {
    }

    public int Read(byte[] buffer, int offset, int count)
    {
        for (int i = 0; i < count; i++)
        {
            buffer[offset + i] = _arrived.Dequeue();
        }

        return count;
    }

    public void Write(byte[] buffer, int offset, int count)
    {
        Wiring.Now();
        _uart.Write(buffer[offset..], count);
    }

    public void Dispose()
    {
    }
}

internal static class Console
{
    public static void WriteLine(string line) => Wiring.Now().OnLine(line);
}

internal static class HighResTimer
{
    public static ulong GetCurrent() => (ulong)Wiring.Now().Microseconds();
}

internal static class Configuration
{
    public static void SetPinFunction(int pin, DeviceFunction value)
    {
    }
}

internal static class SystemInfo
{
    public static string TargetName => "ESP32_REV0";

    public static Version Version => new(1, 17, 0, 339);
}

internal static class Power
{
    public static void RebootDevice(RebootOption option) => throw new InvalidOperationException("The firmware restarted the board.");
}

internal class PinValueChangedEventArgs;

internal readonly record struct PinValue(bool IsHigh)
{
    public static explicit operator bool(PinValue value) => value.IsHigh;
}

internal class GpioPin
{
    public event PinValueChangedEventHandler? ValueChanged;

    public PinValue Read() => new(!Wiring.Board.ButtonDown);

    public void RaiseEdge() => ValueChanged?.Invoke(this, new PinValueChangedEventArgs());
}

internal class GpioController
{
    public GpioPin OpenPin(int pinNumber, PinMode mode)
    {
        Wiring.Button = new GpioPin();
        return Wiring.Button;
    }
}

internal class FileStream(long length) : IDisposable
{
    public long Length => length;

    public void Dispose()
    {
    }
}

internal static class File
{
    public static bool Exists(string path) => Wiring.Board.Flash.SizeOf(NameOf(path)) >= 0;

    public static FileStream OpenRead(string path) => new(Wiring.Board.Flash.SizeOf(NameOf(path)));

    public static byte[] ReadAllBytes(string path) => Wiring.Board.Flash.Read(NameOf(path));

    public static void WriteAllBytes(string path, byte[] bytes) => Wiring.Board.Flash.Write(NameOf(path), bytes);

    public static void Delete(string path) => Wiring.Board.Flash.Delete(NameOf(path));

    private static string NameOf(string path) => path.Split('\\')[^1];
}
