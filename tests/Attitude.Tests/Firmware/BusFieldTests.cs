using Attitude.Estimation;
using Attitude.Hardware;
using Attitude.Health;
using Attitude.Simulator;

namespace Attitude.Tests.Firmware;

/// <summary>What users of other MPU6050 software report about chips, the bus and the FIFO.</summary>
public class BusFieldTests
{
    private const int FifoCount = 0x72, FifoData = 0x74;

    [Theory]
    [InlineData(0x98, "# sensor: ICM-20689 or a clone, ID 0x98")]
    [InlineData(0x70, "# sensor: MPU6500, ID 0x70")]
    [InlineData(0x72, "# sensor: MPU6500-like clone, ID 0x72")]
    [InlineData(0x19, "# sensor: MPU6886, ID 0x19")]
    [InlineData(0x12, "# warning: unknown chip, ID 0x12")]
    public void ARelabelledChipRunsAndIsNamed(int id, string message)
    {
        Bench bench = Bench.Still(new SensorTraits { ChipId = id }).RunUntil(3);
        bench.AssertHonest(2);
        Assert.StartsWith(message, bench.Messages[1]);
        Assert.Equal(3, bench.Board.Sensor.Peek(0x1D));
        Assert.Empty(bench.FaultMessages);
    }

    [Theory]
    [InlineData(0x00)]
    [InlineData(0xFF)]
    public void AnIdOfAllZerosOrOnesIsNoChip(int id)
    {
        Bench bench = Bench.Still(new SensorTraits { ChipId = id }).RunUntil(3);
        Assert.StartsWith("# fault no_chip: no sensor found", Assert.Single(bench.FaultMessages));
        Assert.Empty(bench.Rows);
    }

    [Fact]
    public void AnotherDeviceAtTheFirstAddressIsLeftAlone()
    {
        // The sensor is at 0x69, and what would be a NACK at 0x68 is a clock chip's register.
        Bench bench = Bench.Still(new SensorTraits { Address = 0x69 }).Tampering((bus, register, buffer) =>
        {
            if (bus.Read(register, buffer) == BusStatus.Nack)
            {
                Array.Fill(buffer, (byte)0x1C);
            }

            return BusStatus.Ok;
        });
        bench.RunUntil(2).AssertHonest(1.9);
        Assert.Equal("# sensor: MPU6050, ID 0x68 at address 0x69", Assert.Single(bench.Messages.Skip(1)));
    }

    [Fact]
    public void SdaStuckLowAfterARestartIsClearedByRetrying()
    {
        // The ESP32's driver clocks the bus free after a timeout, so what is needed is another transfer.
        Bench bench = Bench.Still().RunUntil(1);
        bench.Board.Reboot();
        bench.With(FaultKind.Timeout, 1, 0.6).RunUntil(5);
        Assert.Equal(1, bench.Loop.CountOf(Fault.Timeout));
        Assert.True(bench.Loop.IsTrusted);
    }

    [Theory]
    [MemberData(nameof(Bench.Estimators), MemberType = typeof(Bench))]
    public void SporadicNacksAndShortReadsNeverReachTheFilter(string estimator)
    {
        var random = new Random(7);
        Bench bench = Bench.Still(null, estimator).Tampering((bus, register, buffer) =>
        {
            if (random.NextDouble() >= 0.01)
            {
                return bus.Read(register, buffer);
            }

            // The sensor drops out part-way: either that is noticed and the rest is stale, or the rest reads as 0xFF.
            byte[] part = new byte[random.Next(buffer.Length)];
            bus.Read(register, part);
            part.CopyTo(buffer, 0);
            if (random.Next(2) == 0)
            {
                return BusStatus.Nack;
            }

            buffer.AsSpan(part.Length).Fill(0xFF);
            return BusStatus.Ok;
        });
        while (bench.Board.Step(120))
        {
            var s = bench.Loop.Sample;
            Assert.True(bench.Rows.Count == 0 || (Math.Abs(s.Az - 0.925) < 0.02 && Math.Abs(s.Gx - 1.5) < 0.3 && Math.Abs(s.Gz - 0.6) < 0.3), $"At {bench.Board.Now}: {s.Az}, {s.Gx}, {s.Gz}");
        }

        // In its first second, which is flagged, precise drifts with the bias that it has not learned yet.
        Assert.InRange(bench.WorstError(estimator == "estimator=precise" ? 1 : 0), 0, 1);
        Assert.DoesNotContain(bench.Rows, r => r.Flags == 0 && r.Error > 1);
        Assert.InRange(bench.Rows.Count(r => r.Flags == 0), 10_800, 12_000);
        Assert.InRange(bench.FaultMessages.Count(), 1, 36);
    }

    [Theory]
    [InlineData(0x68)]
    [InlineData(0x69)]
    public void StartsAlthoughTheTransferAfterEachNackTimesOut(int address)
    {
        Bench bench = Bench.Still(new SensorTraits { Address = address }).With(FaultKind.Unplug, 0, 0.1);
        bool afterNack = false;
        bench.Tampering((bus, register, buffer) =>
        {
            bench.Board.Now += afterNack ? 1_000_000 : 0;
            BusStatus status = afterNack ? BusStatus.Timeout : bus.Read(register, buffer);
            afterNack = status == BusStatus.Nack;
            return status;
        }).RunUntil(6).AssertHonest(5);
    }

    [Fact]
    public void NoReadIsLongerThanTwoFrames()
    {
        Bench bench = Bench.Still().With(FaultKind.Stall, 1, 0.3).Tampering((bus, register, buffer) => buffer.Length > 28 ? BusStatus.Timeout : bus.Read(register, buffer));
        bench.RunUntil(3).AssertHonest(0.9);
        Assert.Equal(0, bench.Loop.CountOf(Fault.Timeout));
    }

    [Fact]
    public void MotorNoiseThatFlipsAnyConfigurationBitIsMended()
    {
        foreach (int register in new[] { 0x19, 0x1A, 0x1B, 0x1C, 0x23, 0x6A, 0x6B, 0x6C })
        {
            for (int bit = 1; bit < 0x100; bit <<= 1)
            {
                Bench bench = Bench.Still().With(FaultKind.Nack, 1, 0.03).With(FaultKind.Garbage, 1.1, 0.02).RunUntil(1.05);
                int right = bench.Board.Sensor.Peek(register);
                bench.Board.Sensor.Write(register, right ^ bit);

                // An axis put on standby stays off until its register's turn, within half a second. The three seconds count from then.
                double trustedFrom = 4;
                if (register == 0x6C)
                {
                    while (bench.Board.Sensor.Peek(register) != right)
                    {
                        Assert.True(bench.Board.Step(1.55));
                    }

                    trustedFrom = (bench.Board.Now / 1e6) + 3;
                }

                bench.RunUntil(trustedFrom + 0.1);
                bench.Rows.RemoveAll(r => register == 0x6C && r.Time < 1.55);
                bench.AssertHonest(trustedFrom);
                Assert.Equal(right, bench.Board.Sensor.Peek(register));
            }
        }
    }

    [Fact]
    public void AReadAbortedAfterFiveBytesShiftsNoFrameAndIsCounted()
    {
        int reads = 0;
        Bench bench = Bench.Still().Tampering((bus, register, buffer) =>
            register == FifoData && ++reads == 150 && bus.Read(register, new byte[5]) == BusStatus.Ok ? BusStatus.Nack : bus.Read(register, buffer));
        bench.RunUntil(3).AssertHonest(1.6, limit: 0.5);
        Assert.Equal(1, bench.Loop.LostSamples);
        Assert.Single(bench.Rows, r => r.Flags == EstimateFlags.Gap);
    }

    [Fact]
    public void ACountTakenMidFrameLosesNothing()
    {
        int counts = 0;
        Bench bench = Bench.Still().Tampering((bus, register, buffer) =>
        {
            BusStatus status = bus.Read(register, buffer);
            buffer[^1] += (byte)(register == FifoCount && ++counts % 2 == 0 ? 6 : 0);
            return status;
        });
        bench.RunUntil(3).AssertHonest(1);
        Assert.Empty(bench.FaultMessages);
    }

    [Theory]
    [InlineData(0x68)]
    [InlineData(0x70)]
    [InlineData(0x19)]
    public void ABrownOutIsFoundAndTheRangesRestoredWhetherTheChipSleepsOrNot(int chip)
    {
        Bench bench = Bench.Still(new SensorTraits { ChipId = chip }).With(FaultKind.Brownout, 1, 0).RunUntil(3.1);
        bench.AssertHonest(3);
        Assert.Equal(1, bench.Loop.CountOf(Fault.Brownout));
        Assert.Equal((0x18, 0x18), (bench.Board.Sensor.Peek(0x1B), bench.Board.Sensor.Peek(0x1C)));
    }

    [Fact]
    public void AFewRepeatedFramesAreFlaggedOrDroppedButAreNoFault()
    {
        Bench bench = Bench.Still().With(FaultKind.Frozen, 2, 0.035).RunUntil(3);
        bench.AssertHonest(2.1);
        Assert.Equal([EstimateFlags.Repeated, EstimateFlags.Gap], bench.Rows.Where(r => r.Time > 1 && r.Flags != 0).Select(r => r.Flags));
        Assert.Empty(bench.FaultMessages);
    }

    [Fact]
    public void WhatAnEarlierProgramLeftIsCleared()
    {
        Bench bench = Bench.Still();
        foreach (var (register, value) in new[] { (0x6B, 0x00), (0x6C, 0x07), (0x1B, 0x08), (0x1C, 0xE8), (0x23, 0x78), (0x6A, 0x40) })
        {
            bench.Board.Sensor.Write(register, value);
        }

        bench.Board.Now += 150_000;
        bench.RunUntil(3).AssertHonest(2);
        Assert.Equal(1.5, bench.Loop.Sample.Gx, 0.2);
        Assert.Empty(bench.FaultMessages);
    }

    [Theory]
    [InlineData(0x68)]
    [InlineData(0x72)]
    [InlineData(0x98)]
    public void TheMpu6500sExtraRegisterIsNotDemandedOfOtherChips(int chip)
    {
        Bench bench = Bench.Still(new SensorTraits { ChipId = chip }).Tampering((bus, register, buffer) => bus.Read(register == 0x1D ? 0x1E : register, buffer));
        bench.RunUntil(3).AssertHonest(1);
        Assert.Empty(bench.FaultMessages);
    }
}
