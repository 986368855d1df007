using System.Buffers.Binary;
using Attitude.Simulator;

namespace Attitude.Tests.Simulator;

/// <summary>The sensor model against the register map, with no driver in between.</summary>
public class SensorModelTests
{
    [Theory]
    [InlineData(0x68, 0x40)]
    [InlineData(0x70, 0x01)]
    public void RegistersHaveTheirResetValues(int chip, int power)
    {
        SimulatedMpu6050 sensor = Sensor(chip, (0x1B, 0x18), (0x19, 9), (0x6B, 0x80));
        Assert.All(Enumerable.Range(0x11, 0x6F), at => Assert.Equal(at == 0x6B ? power : at == 0x75 ? chip : 0, sensor.Peek(at)));
    }

    [Fact]
    public void AsleepItMeasuresNothing()
    {
        SimulatedMpu6050 sensor = Sensor(0x68);
        sensor.Advance(100_000);
        Assert.Equal(new short[7], Words(sensor, 0x3B, 7));
    }

    [Theory]
    [InlineData(0x00, 16384, 32767)]
    [InlineData(0x08, 8192, 19650)]
    [InlineData(0x10, 4096, 9840)]
    [InlineData(0x18, 2048, 4920)]
    public void RangesScaleAndClip(int bits, int oneG, int rate)
    {
        SimulatedMpu6050 sensor = Sensor(0x68, (0x6B, 1), (0x1B, bits), (0x1C, bits));
        sensor.Advance(100_000);
        short[] words = Words(sensor, 0x3B, 7);
        Assert.Equal([oneG, rate], [words[2], (int)words[6]]);
        Assert.Equal(25, (words[3] / 340.0) + 36.53, 0.2);
    }

    [Theory]
    [InlineData(3, 9, 0xF8, 10 * 14)]
    [InlineData(3, 4, 0x78, 20 * 12)]
    [InlineData(0, 39, 0x10, 20 * 2)]
    public void TheFifoFillsAtTheDividedRate(int filter, int divider, int enabled, int bytes)
    {
        SimulatedMpu6050 sensor = Sensor(0x68, (0x6B, 1), (0x1A, filter), (0x19, divider), (0x23, enabled), (0x6A, 0x40));
        sensor.Advance(100_000);
        Assert.Equal(bytes, Words(sensor, 0x72, 1)[0]);
    }

    [Theory]
    [InlineData(0x68, 1024)]
    [InlineData(0x70, 512)]
    [InlineData(0x19, 1024)]
    public void AnOverflowShiftsFramesAndAResetWorksOnlyWithTheFifoOff(int chip, int size)
    {
        SimulatedMpu6050 sensor = Sensor(chip, (0x6B, 1), (0x1A, 3), (0x19, 9), (0x23, 0xF8), (0x6A, 0x40));
        sensor.Advance(1_000_000);
        sensor.Write(0x6A, 0x44);
        Assert.Equal(size, Words(sensor, 0x72, 1)[0]);
        Assert.Equal(0x11, Words(sensor, 0x39, 1)[0]);
        Assert.Equal(0, sensor.Peek(0x3A));
        Assert.NotEqual(16384, Words(sensor, 0x74, 7)[2]);
        sensor.Write(0x6A, 0);
        sensor.Write(0x6A, 0x04);
        Assert.Equal(0, Words(sensor, 0x72, 1)[0]);
    }

    [Fact]
    public void OnlyTheMpu6500HasASecondAccelerometerRegister()
    {
        Assert.Equal(0, Sensor(0x68, (0x1D, 3)).Peek(0x1D));
        Assert.Equal(3, Sensor(0x70, (0x1D, 3)).Peek(0x1D));
    }

    [Theory]
    [InlineData(0x18, 14)]
    [InlineData(0x10, 8)]
    [InlineData(0x08, 8)]
    [InlineData(0xE0, 0)]
    public void TheMpu6886HasOneFifoBitForEachSensor(int enabled, int frameBytes)
    {
        SimulatedMpu6050 sensor = Sensor(0x19, (0x6B, 1), (0x1A, 3), (0x19, 9), (0x23, enabled), (0x6A, 0x40));
        sensor.Advance(100_000);
        Assert.Equal(enabled & 0x18, sensor.Peek(0x23));
        Assert.Equal(10 * frameBytes, Words(sensor, 0x72, 1)[0]);
    }

    [Theory]
    [InlineData(0x00, 0x7F7E)]
    [InlineData(0x02, 0x7FFF)]
    public void TheMpu6886LimitsItsOutputAndMarksAnEmptyFifo(int intelControl, int largest)
    {
        SimulatedMpu6050 sensor = Sensor(0x19, (0x6B, 1), (0x69, intelControl));
        sensor.Advance(110_000);
        short[] words = Words(sensor, 0x3B, 7);
        Assert.Equal(largest, words[6]);
        Assert.Equal(25, (words[3] / 326.8) + 25, 0.2);
        Assert.Equal(-1, Words(sensor, 0x74, 1)[0]);
    }

    [Fact]
    public void GyroNoiseIsTheDatasheets()
    {
        var sensor = new SimulatedMpu6050(new SensorTraits(), Scenarios.Still(0, 0), 0);
        sensor.Write(0x6B, 1);
        sensor.Advance(10_000);
        sensor.Write(0x1A, 2);
        double[] rates = [.. Enumerable.Range(10, 2000).Select(i =>
        {
            sensor.Advance(i * 10_000);
            return Words(sensor, 0x43, 1)[0] / 131.0;
        })];
        Assert.Equal(0.05, Math.Sqrt(rates.Average(rate => Math.Pow(rate - 1.5, 2))), 0.004);
    }

    [Fact]
    public void ItIgnoresWritesJustAfterWakingAndTakesTimeToWriteAFrame()
    {
        var sensor = new SimulatedMpu6050(new SensorTraits { ClockError = 0 }, Scenarios.Still(0, 0), 0);
        sensor.Write(0x6B, 1);
        sensor.Advance(4_000);
        sensor.Write(0x1A, 3);
        Assert.Equal(0, sensor.Peek(0x1A));

        sensor.Advance(5_000);
        Array.ForEach([(0x1A, 3), (0x19, 9), (0x23, 0xF8), (0x6A, 0x40)], write => sensor.Write(write.Item1, write.Item2));
        int CountAt(long micros)
        {
            sensor.Advance(micros);
            return Words(sensor, 0x72, 1)[0];
        }

        Assert.Equal([0, 7, 14], [CountAt(9_999), CountAt(10_010), CountAt(10_020)]);
    }

    // A perfect sensor, level and turning at 300°/s.
    private static SimulatedMpu6050 Sensor(int chip, params (int Register, int Value)[] writes)
    {
        var traits = new SensorTraits { ChipId = chip, Noise = 0, ClockError = 0, Offset = new double[6], DeafMillis = 0, FrameWriteMicros = 0 };
        var sensor = new SimulatedMpu6050(traits, new ScriptedMotion((t, pose) => pose.Yaw = 300 * t), 0);
        foreach (var (register, value) in writes)
        {
            sensor.Write(register, value);
        }

        return sensor;
    }

    private static short[] Words(SimulatedMpu6050 sensor, int register, int count)
    {
        byte[] bytes = new byte[2 * count];
        sensor.Read(register, bytes);
        return [.. bytes.Chunk(2).Select(pair => BinaryPrimitives.ReadInt16BigEndian(pair))];
    }
}
