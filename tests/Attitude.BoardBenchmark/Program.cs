using System;

namespace Attitude.BoardBenchmark
{
    /// <summary>Prints the time and the heap use of a tick as a Markdown table. It needs no sensor, and runs on nanoCLR or on a board.</summary>
    public static class Program
    {
        public static void Main()
        {
            string[] names = { "baseline", "angles-only", "classic", "precise" };
            var tape = new Tape();
            Console.WriteLine("Measuring. On a board this takes minutes.");
            var timing = new Timing(names, tape);
            Console.WriteLine("| On nanoCLR, " + Heap.CellBytes() + "-byte cells | Tick, us | Of baseline | Of angles-only | Wall clock, us | Of baseline | Bytes allocated in "
                + Heap.Ticks + " ticks | Live bytes |");
            Console.WriteLine("| --- | --: | --: | --: | --: | --: | --: | --: |");
            for (int i = 0; i < names.Length; i++)
            {
                Console.WriteLine("| " + names[i]
                    + " | " + timing.LeastMicros[i].ToString("F1")
                    + " | " + (timing.LeastMicros[i] / timing.LeastMicros[0]).ToString("F2")
                    + " | " + (timing.LeastMicros[i] / timing.LeastMicros[1]).ToString("F2")
                    + " | " + timing.MeanMicros[i].ToString("F1")
                    + " | " + (timing.MeanMicros[i] / timing.MeanMicros[0]).ToString("F2")
                    + " | " + Heap.AllocatedBytes(names[i], tape)
                    + " | " + Heap.LiveBytes(names[i], tape) + " |");
            }

            Console.WriteLine("Benchmark finished");
        }
    }
}
