using System;
using Attitude.BoardBenchmark.Baseline;
using Attitude.Hardware;

namespace Attitude.BoardBenchmark
{
    /// <summary>
    /// The least that passes for a board with an MPU6050, so that the time is the program's and not the simulation's: registers that
    /// keep what is written, and one frame of the tape in each tick. A transfer is one array copy, and nothing is printed.
    /// </summary>
    internal sealed class ReplayBoard : IBoard, IBus, IStorage, IConsole
    {
        /// <summary>Whether a line is made into a string, as the console needs.</summary>
        public bool MakesStrings = true;

        /// <summary>The latest line.</summary>
        public string Line;

        /// <summary>How many lines there have been.</summary>
        public int Lines;

        private const int AccelOut = 0x3B, Temperature = 0x41, GyroOut = 0x43, FifoCountLow = 0x73, FifoData = 0x74, WhoAmI = 0x75;
        private const int TickMicros = AttitudeLoop.PeriodMs * 1000;

        private readonly byte[] _registers = new byte[128];
        private readonly byte[] _tape;
        private long _micros;
        private int _at;

        public ReplayBoard(Tape tape)
        {
            _tape = tape.Bytes;
            _registers[WhoAmI] = 0x68;
            _registers[FifoCountLow] = Tape.FrameSize;
            Array.Copy(_tape, Temperature - AccelOut, _registers, Temperature, 2);
        }

        /// <summary>The number of the tape's current frame.</summary>
        public int Frame => _at / Tape.FrameSize;

        public IStorage Storage => this;

        /// <summary>Moves on to the next tick.</summary>
        public void Advance()
        {
            _micros += TickMicros;
            _at = (_at + Tape.FrameSize) % (Tape.Frames * Tape.FrameSize);
        }

        public BusStatus Read(int registerNumber, byte[] buffer)
        {
            if (registerNumber == FifoData || registerNumber == AccelOut)
            {
                Array.Copy(_tape, _at, buffer, 0, buffer.Length);
            }
            else if (registerNumber == GyroOut)
            {
                Array.Copy(_tape, _at + (GyroOut - AccelOut), buffer, 0, buffer.Length);
            }
            else
            {
                Array.Copy(_registers, registerNumber, buffer, 0, buffer.Length);
            }

            return BusStatus.Ok;
        }

        public BusStatus Write(int registerNumber, int value)
        {
            _registers[registerNumber] = (byte)value;
            return BusStatus.Ok;
        }

        public void WriteLine(char[] text, int count)
        {
            Lines++;
            if (MakesStrings)
            {
                Line = new string(text, 0, count);
            }
        }

        public void WriteLine(string line)
        {
            Lines++;
            Line = line;
        }

        public long Microseconds() => _micros;

        public bool IsButtonDown() => false;

        public IBus OpenBus(int sdaPin, int sclPin, int address) => this;

        public IUart OpenUart(int txPin, int rxPin, int baud) => throw new NotSupportedException();

        public void Reboot() => throw new NotSupportedException();

        int IStorage.SizeOf(string name) => -1;

        byte[] IStorage.Read(string name) => throw new NotSupportedException();

        void IStorage.Write(string name, byte[] contents) => throw new NotSupportedException();

        void IStorage.Delete(string name) => throw new NotSupportedException();
    }
}
