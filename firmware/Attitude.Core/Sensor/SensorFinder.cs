using System;
using Attitude.Hardware;
using Attitude.Health;
using Attitude.Settings;

namespace Attitude.Sensor
{
    /// <summary>Looks for the sensor, at one address a call.</summary>
    internal sealed class SensorFinder
    {
        /// <summary>The bus at the present address; null until it has been opened.</summary>
        public SensorBus Bus;

        private const int FirstAddress = 0x68;

        // A bus that cannot be opened throws, and the runtime prints every exception, so that is tried seldom.
        private const int CallsBetweenOpenings = 100;

        private readonly IBoard _board;
        private readonly FaultLog _faults;
        private readonly int _sda, _scl;
        private readonly bool _tryBoth;
        private int _address, _misses, _pause;
        private int _strangers;

        public SensorFinder(IBoard board, FaultLog faults, FirmwareSettings settings)
        {
            _board = board;
            _faults = faults;
            _sda = settings.Sda;
            _scl = settings.Scl;
            _tryBoth = settings.Address == 0;
            _address = _tryBoth ? FirstAddress : settings.Address;
        }

        public string Address => NumberText.Hex(_address);

        /// <summary>The chip at the present address, or null if the search goes on.</summary>
        public Chip Probe()
        {
            if (Bus == null && !Open())
            {
                return null;
            }

            int id = Bus.Read(Register.WhoAmI);
            int again = Bus.Read(Register.WhoAmI);
            Fault fault = Bus.TakeFault();
            if (fault == Fault.Timeout || (fault == Fault.None && id != again))
            {
                // Neither says that this address is empty. Some ESP32s time out once after every NACK.
                _faults.Record(fault == Fault.Timeout ? fault : Fault.Garbage);
                return null;
            }

            // 0x00 and 0xFF are what a line that nothing drives reads as.
            if (fault == Fault.None && id != 0x00 && id != 0xFF)
            {
                // A clock chip may share the bus at 0x68, so an unknown ID is taken only once the other address has had its turn.
                Chip chip = Chip.For(id);
                int turn = 1 << (_address - FirstAddress);
                if (chip.Name != null || !_tryBoth || (_strangers & turn) != 0)
                {
                    _misses = 0;
                    _strangers = chip.Name == null ? turn : 0;
                    return chip;
                }

                _strangers |= turn;
            }
            else if (!_tryBoth || (_strangers == 0 && _misses > 0) || _misses > 1)
            {
                _faults.Record(Fault.NoChip, Pins() + (_tryBoth ? " address=0x68 or 0x69" : " address=" + Address));
            }
            else
            {
                _misses++;
            }

            if (_tryBoth)
            {
                _address ^= 1;
                Bus = null;
            }

            return null;
        }

        private string Pins() => "sda=" + _sda.ToString() + " scl=" + _scl.ToString();

        private bool Open()
        {
            if (_pause > 0)
            {
                _pause--;
                return false;
            }

            try
            {
                Bus = new SensorBus(_board.OpenBus(_sda, _scl, _address));
                return true;
            }
            catch (Exception)
            {
                _pause = CallsBetweenOpenings;
                _faults.Record(Fault.BadPins, Pins());
                return false;
            }
        }
    }
}
