namespace Attitude.Telemetry
{
    /// <summary>The formats of the angle lines.</summary>
    public enum OutputFormat
    {
        /// <summary><c>roll:12.34,pitch:-5.67</c>, for a serial monitor or plotter.</summary>
        Plotter,

        /// <summary>Time, angles, flags and temperature.</summary>
        Csv,

        /// <summary>Every sample, with a sequence number and a checksum.</summary>
        Record,

        /// <summary>What <see cref="Record"/> holds, as short lines that cost the board little. The desktop tool expands them.</summary>
        Packed,

        /// <summary>Heel and trim as NMEA 0183 XDR sentences, for a chart plotter.</summary>
        Nmea,
    }
}
