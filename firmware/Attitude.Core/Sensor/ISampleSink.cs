using Attitude.Estimation;

namespace Attitude.Sensor
{
    /// <summary>Takes the samples that have passed the driver's checks.</summary>
    internal interface ISampleSink
    {
        /// <summary>Says that <paramref name="count"/> samples are missing before the next one.</summary>
        void Miss(long count);

        /// <summary>Takes a reading of the die temperature, in °C.</summary>
        void TakeTemperature(float degrees);

        /// <summary>Takes a sample, in the sensor's counts, with what the driver has to say against it.</summary>
        void Take(float ax, float ay, float az, float gx, float gy, float gz, EstimateFlags flags);
    }
}
