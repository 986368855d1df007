using System;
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
            var contender = new Contender(name, tape, makesStrings: false);
            long before = GC.Run(false);
            contender.Start();
            contender.Run(WarmUpTicks);
            long after = GC.Run(false);
            contender.Verify();
            return before - after;
        }

        /// <summary>The bytes allocated in <see cref="Ticks"/> ticks after the warm-up, without the firmware's string for the console.</summary>
        public static long AllocatedBytes(string name, Tape tape) => BytesUsed(name, tape, WarmUpTicks + Ticks) - BytesUsed(name, tape, WarmUpTicks);

        private static long BytesUsed(string name, Tape tape, int ticks)
        {
            int cellBytes = CellBytes();
            var contender = new Contender(name, tape, makesStrings: false);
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
