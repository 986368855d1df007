using System;

namespace Attitude.Simulator
{
    /// <summary>
    /// An MPU6050, or one of its look-alikes, at the level of its registers. It is written from the register maps and shares
    /// nothing with the driver, so that it can show the driver wrong.
    /// </summary>
    public sealed class SimulatedMpu6050
    {
        /// <summary>While true, the readings stay as they are and only the FIFO goes on filling.</summary>
        public bool Frozen;

        private const int XaOffsL = 0x07, ProductId = 0x0C, SmplrtDiv = 0x19, Config = 0x1A, GyroConfig = 0x1B, AccelConfig = 0x1C, AccelConfig2 = 0x1D;
        private const int FifoEn = 0x23, IntStatus = 0x3A, AccelOut = 0x3B, TempOut = 0x41, GyroOut = 0x43, LastOut = 0x60;
        private const int SignalPathReset = 0x68, AccelIntelCtrl = 0x69, UserCtrl = 0x6A, PwrMgmt1 = 0x6B, PwrMgmt2 = 0x6C;
        private const int FifoCountH = 0x72, FifoCountL = 0x73, FifoRW = 0x74, WhoAmI = 0x75;

        // Bits of PWR_MGMT_1, USER_CTRL, INT_STATUS, FIFO_EN and ACCEL_INTEL_CTRL.
        private const int DeviceReset = 0x80, Sleep = 0x40, ClockStopped = 0x07, FifoOn = 0x40, FifoReset = 0x04;
        private const int DataReady = 0x01, FifoOverflow = 0x10, TempFifoEn = 0x80, OutputLimit = 0x02;

        // The internal clock steps every millisecond. After 2,000 steps the FIFO holds nothing older.
        private const int RememberedSteps = 2000;
        private const double TemperatureNoise = 0.05;

        private readonly SensorTraits _traits;
        private readonly Motion _motion;
        private readonly RandomSource _random;
        private readonly SignalPath _accel, _gyro;
        private readonly ByteFifo _fifo;
        private readonly ChipModel _model;
        private readonly SelfTestCodes _selfTest;
        private readonly byte[] _registers = new byte[128];
        private readonly double[] _truth = new double[6];
        private readonly double[] _countsPerDps = { 131, 65.5, 32.8, 16.4 };
        private long _step, _awakeSince, _deafUntil, _frameStep, _now;
        private int _frameBytes;

        /// <summary>A sensor that is powered up at <paramref name="micros"/>, by the clock of <paramref name="motion"/>.</summary>
        public SimulatedMpu6050(SensorTraits traits, Motion motion, long micros)
        {
            _traits = traits;
            _motion = motion;
            _model = ChipModel.For(traits.ChipId);
            _selfTest = new SelfTestCodes(_model);
            _random = new RandomSource(traits.Seed);
            _accel = new SignalPath(traits, _random, 0, _model.AccelNoise);
            _gyro = new SignalPath(traits, _random, 3, _model.GyroNoise);
            _fifo = new ByteFifo(_model.FifoBytes, _model.MarksEmptyFifo);
            _step = StepAt(micros);
            Reset();
        }

        /// <summary>Puts every register back to its reset value, as a loss of power does.</summary>
        public void Reset()
        {
            Array.Clear(_registers, 0, _registers.Length);
            _fifo.Count = 0;
            _awakeSince = _step;
            _deafUntil = _step;
            _registers[Config] = (byte)_model.ConfigAtReset;
            _registers[PwrMgmt1] = (byte)_model.PowerAtReset;
            _registers[WhoAmI] = (byte)_traits.ChipId;
            _selfTest.StoreIn(_registers);
            if (_model.Is6050)
            {
                _registers[ProductId] = (byte)_traits.ProductId;
                for (int axis = 0; axis < 3; axis++)
                {
                    int revisionBit = (_traits.TrimRevision >> axis) & 1;
                    _registers[XaOffsL + (2 * axis)] = (byte)(0x5A | revisionBit);
                }
            }

            ApplyConfiguration();
        }

        /// <summary>Runs the sensor up to a time, in µs.</summary>
        public void Advance(long micros)
        {
            _now = micros;
            long last = StepAt(micros);
            if (last - _step > RememberedSteps)
            {
                _step = last - RememberedSteps;
            }

            int power = _registers[PwrMgmt1];
            if ((power & Sleep) != 0 || (power & ClockStopped) == ClockStopped)
            {
                _step = last;
                _awakeSince = last;
            }

            // The output rate is 8 kHz with the filter off, or else 1 kHz, over the divider.
            int filter = _registers[Config] & 7;
            int perStep = filter == 0 || filter == 7 ? 8 : 1;
            int divider = _registers[SmplrtDiv] + 1;
            bool measured = _motion.IsMeasured;
            while (_step < last)
            {
                _step++;

                // Steps start below 0, where a division would round the other way.
                long positiveStep = _step + ((long)RememberedSteps * divider);
                long samples = (positiveStep * perStep / divider) - ((positiveStep - 1) * perStep / divider);
                if (samples > 0 || !measured)
                {
                    _motion.Sense(_step * 1e-3 * (1 + _traits.ClockError), _truth);
                    _accel.Step(_truth, !measured);
                    _gyro.Step(_truth, !measured);
                }

                for (; samples > 0; samples--)
                {
                    if (!Frozen)
                    {
                        Measure();
                    }

                    FillFifo();
                }
            }
        }

        /// <summary>A burst read. The register number counts up, except at the FIFO's port.</summary>
        public void Read(int first, byte[] buffer)
        {
            int at = first & 0x7F;
            for (int i = 0; i < buffer.Length; i++)
            {
                if (at == FifoRW)
                {
                    buffer[i] = _fifo.Pop(Unwritten());
                }
                else
                {
                    buffer[i] = ReadRegister(at);
                    at = (at + 1) & 0x7F;
                }
            }
        }

        /// <summary>Writes a register. Read-only ones, ones that the chip lacks, and all just after waking ignore it.</summary>
        public void Write(int at, int value)
        {
            if (_step < _deafUntil || !IsWritable(at))
            {
                return;
            }

            bool wakes = at == PwrMgmt1 && (_registers[PwrMgmt1] & Sleep) != 0 && (value & Sleep) == 0;
            if (wakes)
            {
                _deafUntil = _step + _traits.DeafMillis;
            }

            if (at == PwrMgmt1 && (value & DeviceReset) != 0)
            {
                Reset();
            }
            else if (at == UserCtrl)
            {
                // The FIFO's reset works only while the FIFO is off, and the reset bits clear themselves.
                bool staysOff = ((_registers[UserCtrl] | value) & FifoOn) == 0;
                if (staysOff && (value & FifoReset) != 0)
                {
                    _fifo.Count = 0;
                }

                _registers[UserCtrl] = (byte)(value & 0xF0);
            }
            else
            {
                _registers[at] = (byte)(at == FifoEn ? value & _model.FifoEnableBits : value);
                ApplyConfiguration();
            }
        }

        /// <summary>A register's value, without the side effects of reading it.</summary>
        public int Peek(int at) => _registers[at];

        private byte ReadRegister(int at)
        {
            if (at == FifoCountH)
            {
                // Reading the high byte latches both.
                int count = _fifo.Count - Unwritten();
                _registers[FifoCountH] = (byte)(count >> 8);
                _registers[FifoCountL] = (byte)(count & 0xFF);
            }

            byte value = _registers[at];
            if (at == IntStatus)
            {
                _registers[IntStatus] = 0;
            }

            return value;
        }

        private bool IsWritable(int at) => at switch
        {
            FifoEn => _traits.Fifo != FifoKind.Empty,
            AccelConfig2 => !_model.Is6050,
            (>= IntStatus and <= LastOut) or SignalPathReset or >= FifoCountH => false,
            _ => true,
        };

        private long StepAt(long micros) => (long)((micros / (1000 * (1 + _traits.ClockError))) + RememberedSteps) - RememberedSteps;

        // The bytes of the latest frame that have yet to arrive in the FIFO.
        private int Unwritten()
        {
            double left = _traits.FrameWriteMicros - (_now - (_frameStep * 1000 * (1 + _traits.ClockError)));
            int bytes = left > 0 && _traits.FrameWriteMicros > 0 ? (int)(_frameBytes * left / _traits.FrameWriteMicros) : 0;
            return bytes < _fifo.Count ? bytes : _fifo.Count;
        }

        private bool IsEarlySilicon()
        {
            bool isC4OrC5 = _traits.ProductId is 0x14 or 0x15 or 0x54 or 0x55;
            bool early = _traits.TrimRevision == 0 ? isC4OrC5 : _traits.TrimRevision == 1;
            return _model.Is6050 && early;
        }

        private void ApplyConfiguration()
        {
            int accel = _registers[AccelConfig];
            int gyro = _registers[GyroConfig];
            int gyroFilter = _registers[Config] & 7;
            int accelFilter = _model.Is6050 ? gyroFilter : _registers[AccelConfig2] & 7;
            int mostCountsPerG = IsEarlySilicon() ? 8192 : 16384;
            _accel.Configure(mostCountsPerG >> ((accel >> 3) & 3), _model.AccelHz[accelFilter]);
            _gyro.Configure(_countsPerDps[(gyro >> 3) & 3], _model.GyroHz[gyroFilter]);
            for (int axis = 0; axis < 3; axis++)
            {
                int selfTestBit = 0x80 >> axis;
                _accel.Push[axis] = (accel & selfTestBit) == 0 ? 0 : _selfTest.AccelPush(axis) * _traits.SelfTestResponse;
                _gyro.Push[axis] = (gyro & selfTestBit) == 0 ? 0 : _selfTest.GyroPush(axis) * _traits.SelfTestResponse;
            }
        }

        private void Measure()
        {
            bool gyroIsStarting = _step - _awakeSince < _model.GyroStartMillis;
            int standby = _registers[PwrMgmt2];
            for (int axis = 0; axis < 3; axis++)
            {
                bool accelIsOff = (standby & (0x20 >> axis)) != 0;
                bool gyroIsOff = (standby & (0x04 >> axis)) != 0 || gyroIsStarting;
                Store(AccelOut + (2 * axis), accelIsOff ? 0 : _accel.Counts(axis));
                Store(GyroOut + (2 * axis), gyroIsOff ? 0 : _gyro.Counts(axis));
            }

            double degrees = _motion.Temperature + (TemperatureNoise * _random.Normal());
            Store(TempOut, (degrees - _model.DegreesAtZero) * _model.CountsPerDegree);
            _registers[IntStatus] |= DataReady;
        }

        // The FIFO takes the enabled words in register order: the accelerometer, the temperature, the gyro.
        private void FillFifo()
        {
            int enabled = (_registers[UserCtrl] & FifoOn) == 0 ? 0 : _registers[FifoEn];
            if (_traits.Fifo == FifoKind.NoTemperature)
            {
                enabled &= ~TempFifoEn;
            }

            _frameStep = _step;
            _frameBytes = 0;
            for (int i = 0; i < 14; i++)
            {
                if ((enabled & _model.WordEnabledBy[i / 2]) == 0)
                {
                    continue;
                }

                _frameBytes++;
                bool overflowed = _fifo.Push(_registers[AccelOut + i]);
                if (overflowed)
                {
                    _registers[IntStatus] |= FifoOverflow;
                }
            }
        }

        private void Store(int at, double counts)
        {
            bool limited = _model.LimitsOutput && (_registers[AccelIntelCtrl] & OutputLimit) == 0;
            double clipped = SignalPath.Clip(counts, -32768, limited ? 0x7F7E : 0x7FFF);

            // The offset makes the cast round both signs to the nearest.
            int value = (int)(clipped + 32768.5) - 32768;
            _registers[at] = (byte)((value >> 8) & 0xFF);
            _registers[at + 1] = (byte)(value & 0xFF);
        }
    }
}
