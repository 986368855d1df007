using System;
using Attitude.Hardware;
using GC = nanoFramework.Runtime.Native.GC;

namespace Attitude.BoardBenchmark
{
    /// <summary>
    /// Measures the managed heap. nanoCLR tells the free space only after collecting, which hides garbage. But it collects by itself
    /// only when the heap is full, so the space left can be counted by filling it, cell by cell, until a weak reference dies.
    /// </summary>
    internal static class Heap
    {
        public const int Ticks = 10_000;

        // Long enough to include a status line. Stack frames come from the heap once, and are then reused.
        private const int WarmUpTicks = 2_000;

        private static object _held;

        /// <summary>The size of a heap cell: 12 bytes on a board, 24 on a 64-bit computer.</summary>
        public static int CellBytes()
        {
            _held = null;
            long before = GC.Run(false);
            _held = new object();
            long after = GC.Run(false);
            return (int)(before - after);
        }

        /// <summary>The bytes that a running contender keeps alive.</summary>
        public static long LiveBytes(string name, Tape tape)
        {
            var contender = new Contender(name, tape, wire: null, makesStrings: false);
            long before = GC.Run(false);
            contender.Start();
            contender.Run(WarmUpTicks);
            long after = GC.Run(false);
            contender.Verify();
            return before - after;
        }

        /// <summary>The bytes allocated in <see cref="Ticks"/> ticks after the warm-up, without the I2C calls' garbage and the firmware's string for the console.</summary>
        public static long AllocatedBytes(string name, Tape tape) => BytesUsed(name, tape, null, WarmUpTicks + Ticks) - BytesUsed(name, tape, null, WarmUpTicks);

        /// <summary>The garbage that the I2C calls add to a tick.</summary>
        public static long I2cBytesPerTick(string name, Tape tape, IBus wire) =>
            (BytesUsed(name, tape, wire, WarmUpTicks) - BytesUsed(name, tape, null, WarmUpTicks)) / WarmUpTicks;

        private static long BytesUsed(string name, Tape tape, IBus wire, int ticks)
        {
            int cellBytes = CellBytes();
            var contender = new Contender(name, tape, wire, makesStrings: false);
            contender.Start();
            long free = GC.Run(false), used = free;
            WeakReference canary = NewCanary();
            for (int tick = 0; tick < ticks; tick++)
            {
                contender.Run(1);
                if (!canary.IsAlive)
                {
                    used += free;
                    canary = NewCanary();
                }
            }

            for (; canary.IsAlive; used -= cellBytes)
            {
                _ = new object();
            }

            contender.Verify();
            return used;
        }

        private static WeakReference NewCanary() => new(new object());
    }
}
