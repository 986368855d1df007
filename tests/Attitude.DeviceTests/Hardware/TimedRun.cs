using System.Threading;
using Attitude.Hardware;
using Attitude.Sensor;
using nanoFramework.TestFramework;

namespace Attitude.DeviceTests.Hardware
{
    /// <summary>The firmware's loop on the real 10 ms timer: a second to start up, then a number of measured ticks.</summary>
    internal sealed class TimedRun
    {
        /// <summary>The mean sample over the measured ticks, in g and °/s.</summary>
        public float Ax, Ay, Az, Gx, Gy, Gz;

        /// <summary>Counts over the measured ticks.</summary>
        public long Overruns, Samples;

        private const int StartUpTicks = 100, PollMs = 500;

        private readonly int _measuredTicks;
        private int _tick = -StartUpTicks;

        private TimedRun(IBoard board, string estimator, int measuredTicks)
        {
            Loop = new AttitudeLoop(board, new[] { "estimator=" + estimator, "status_seconds=5" });
            _measuredTicks = measuredTicks;
        }

        public AttitudeLoop Loop { get; }

        /// <summary>Runs to the end, and fails the test unless the sensor is then streaming.</summary>
        public static TimedRun Of(SensorRig rig, string estimator, int measuredTicks)
        {
            var run = new TimedRun(rig, estimator, measuredTicks);
            using (new Timer(run.OnTimer, null, AttitudeLoop.PeriodMs, AttitudeLoop.PeriodMs))
            {
                while (run._tick < measuredTicks)
                {
                    Thread.Sleep(PollMs);
                }
            }

            Assert.IsTrue(run.Loop.ChipId >= 0 && run.Samples > 0, "The sensor does not stream." + rig.Messages);
            return run;
        }

        private void OnTimer(object state)
        {
            if (_tick == _measuredTicks)
            {
                return;
            }

            long overruns = Loop.Overruns, sequence = Loop.Sequence;
            Loop.Tick();
            if (++_tick <= 0)
            {
                return;
            }

            Overruns += Loop.Overruns - overruns;
            Samples += Loop.Sequence - sequence;
            BodyTransform sample = Loop.Sample;
            Ax += sample.Ax / _measuredTicks;
            Ay += sample.Ay / _measuredTicks;
            Az += sample.Az / _measuredTicks;
            Gx += sample.Gx / _measuredTicks;
            Gy += sample.Gy / _measuredTicks;
            Gz += sample.Gz / _measuredTicks;
        }
    }
}
