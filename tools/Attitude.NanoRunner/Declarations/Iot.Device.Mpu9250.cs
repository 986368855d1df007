// The signatures in use from nanoFramework.Iot.Device.Mpu9250 1.2.889.
using System;
using System.Device.I2c;
using System.Numerics;

namespace Iot.Device.Imu
{
    public class Mpu6050 : IDisposable
    {
        public Mpu6050(I2cDevice i2cDevice) => throw new NotImplementedException();
        public Vector3 GetAccelerometer() => throw new NotImplementedException();
        public Vector3 GetGyroscopeReading() => throw new NotImplementedException();
        public void Dispose() => throw new NotImplementedException();
    }
}
