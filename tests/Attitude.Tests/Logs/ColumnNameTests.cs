using Attitude.Analysis.Logs.Layout;

namespace Attitude.Tests.Logs;

public class ColumnNameTests
{
    [Theory]
    [InlineData("Accel 0", "ax|AX|aX|AcX|accX|acc_x|ACCEL_X|AccelX|x_acc|xacc|X Accel|a.x|Acceleration X|accelerometer_x|linear_acceleration.x|accSmooth[0]|ax1|rawAx|ax_raw|ACCEL_XOUT|imu.ax|gForceX|Aceleración X|accel x-axis|USERACCELERATION.X")]
    [InlineData("Accel 1 g", "ay_g|ay (g)|AY_G|Accel Y [G]|Y (g)|ay g|ay(g)|accY_g")]
    [InlineData("Accel 2 m/s2", "az [m/s^2]|az (m/s²)|az_ms2|az_mps2|az_m_s2|AccZ(m/s/s)|az (m s-2)|Az (m/s2)|az_mss|accelerometer_m_s2[2]|Acceleration (m/s^2): Z|az (m/sÂ²)")]
    [InlineData("Gyro 1", "gy|GY|gY|GyY|gyrY|gyro_y|GyroY|y_gyro|wy|omega_y|angular_velocity.y|Rotation Y|gyroADC[1]|gyro_pitch|q|G_y|ang_vel_y|pitch_rate|RateY|rotationrate.y")]
    [InlineData("Gyro 0 dps", "gx_dps|gX [°/s]|Gyro X (deg/s)|gx_deg_s|GX_DPS|gx (degrees/sec)|gx (º/s)|AsX(°/s)|gx_degps|Gx(Deg/Sec)")]
    [InlineData("Gyro 2 rad/s", "gz (rad/s)|gz_rads|gz_rad_s|wz [rad s^-1]|gz_radps|gz_rps|gyro_rad[2]")]
    [InlineData("Time -1", "t|Time|TIMESTAMP|time_stamp|%time|elapsed|Zeit|uptime")]
    [InlineData("Time -1 s", "t_s|Time (s)|seconds_elapsed|T S|time[sec]|Time(s)")]
    [InlineData("Time -1 ms", "t_ms|millis|ms|timeMs|Time (ms)|millis()|TimeMS|timestamp_ms|Time(mS)")]
    [InlineData("Time -1 us", "t_us|micros|Time (µs)|TimeUS|time [μs]")]
    [InlineData("Interval -1 s", "dt [s]|delta_t_s")]
    [InlineData("RefRoll -1 deg", "ref_roll_deg|Ref Roll (deg)|REF_ROLL_DEG")]
    [InlineData("Other -1", "roll_deg|pitch|accAngleX|gyroAngleY|AngleX|mx|mag_y|gyro_bias_x|bias_x_dps|seq|temp_f|Temp (°F)|temp_raw|temp [LSB]|baro_temp")]
    [InlineData("Temperature -1", "temp_c|temp|Tmp|tempC|temp [C]|Temperature (°C)|T (°C)|temp_degC|imu_temp|gyro_temp|Temperatur|温度(℃)")]
    public void UsualSpellingsAreKnown(string meaning, string spellings)
    {
        static string Meaning(ColumnName name) => $"{name.Quantity} {name.Axis} {name.Unit}".Trim();

        Assert.Empty(spellings.Split('|').Select(label => $"{label}: {Meaning(ColumnName.Parse(label))}").Except(spellings.Split('|').Select(label => $"{label}: {meaning}")));
    }
}
