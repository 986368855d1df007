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

        // A bit for each address at which an unknown ID has been seen.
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
            if (Bus == null)
            {
                Bus = Open();
            }

            if (Bus == null)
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
            Chip chip = null;
            if (fault == Fault.None && id != 0x00 && id != 0xFF)
            {
                chip = Accept(Chip.For(id));
            }
            else
            {
                NoteMiss();
            }

            if (chip == null && _tryBoth)
            {
                _address ^= 1;
                Bus = null;
            }

            return chip;
        }

        // A clock chip may share the bus at 0x68, so an unknown ID is taken only once the other address has had its turn.
        private Chip Accept(Chip chip)
        {
            int thisAddress = 1 << (_address - FirstAddress);
            bool unknown = chip.Name == null;
            bool seenBefore = (_strangers & thisAddress) != 0;
            if (unknown && _tryBoth && !seenBefore)
            {
                _strangers |= thisAddress;
                return null;
            }

            _misses = 0;
            _strangers = unknown ? thisAddress : 0;
            return chip;
        }

        // The sensor is called missing once both addresses have been tried, or a try later if an unknown chip waits for its turn.
        private void NoteMiss()
        {
            int missesAllowed = _strangers == 0 ? 1 : 2;
            if (_tryBoth && _misses < missesAllowed)
            {
                _misses++;
                return;
            }

            string address = _tryBoth ? "0x68 or 0x69" : Address;
            _faults.Record(Fault.NoChip, Pins() + " address=" + address);
        }

        private string Pins() => "sda=" + NumberText.Whole(_sda) + " scl=" + NumberText.Whole(_scl);

        private SensorBus Open()
        {
            if (_pause > 0)
            {
                _pause--;
                return null;
            }

            try
            {
                return new SensorBus(_board.OpenBus(_sda, _scl, _address));
            }
            catch (Exception)
            {
                _pause = CallsBetweenOpenings;
                _faults.Record(Fault.BadPins, Pins());
                return null;
            }
        }
    }
}
