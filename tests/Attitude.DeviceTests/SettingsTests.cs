using Attitude.Estimation;
using Attitude.Settings;
using Attitude.Simulator;
using nanoFramework.TestFramework;

namespace Attitude.DeviceTests
{
    [TestClass]
    public class SettingsTests
    {
        [TestMethod]
        public static void ReadsUtf16AndNamesABadLine()
        {
            const string Text = "Estimator = Precise\r\nTRIM_ROLL=-1,25 # by the spirit level\r\ngyro_range=300\r\nmounting=-y+x\r\naddress=0X69";
            byte[] file = new byte[2 + (2 * Text.Length)];
            file[0] = 0xFF;
            file[1] = 0xFE;
            for (int i = 0; i < Text.Length; i++)
            {
                file[2 + (2 * i)] = (byte)Text[i];
            }

            string complaints = "";
            FirmwareSettings settings = SettingsFile.Parse(file, problem => complaints += problem);
            Assert.IsTrue(settings.Estimator == EstimatorKind.Precise);
            Assert.AreEqual(-1.25f, settings.TrimRoll);
            Assert.AreEqual(-2, settings.ForwardAxis);
            Assert.AreEqual(0x69, settings.Address);
            Assert.AreEqual("line 3: \"gyro_range=300\" is ignored: it must be one of 250, 500, 1000, 2000; using 2000", complaints);
        }

        [TestMethod]
        public static void NumbersAreWrittenAsTheyWereRead()
        {
            var settings = new FirmwareSettings();
            foreach (string text in new[] { "0", "0.001", "0.0000012", "1234.567", "1000000" })
            {
                Assert.IsNull(settings.Set("q_angle", text), text);
                Assert.AreEqual(text, settings.Get("q_angle"));
            }

            foreach (string text in new[] { "", "nan", "1e", "1e99", "-1", "1.2.3", "1 000" })
            {
                Assert.IsNotNull(settings.Set("q_angle", text), text);
            }
        }

        [TestMethod]
        public static void RandomBytesLeaveTheDefaults()
        {
            var random = new RandomSource(3);
            byte[] defaults = SettingsFile.Update(new byte[0], new FirmwareSettings());
            for (int round = 0; round < 40; round++)
            {
                byte[] file = new byte[5 * round];
                for (int i = 0; i < file.Length; i++)
                {
                    file[i] = (byte)(int)(random.Uniform() * 256);
                }

                FirmwareSettings settings = SettingsFile.Parse(file, problem => Assert.StartsWith("line ", problem));
                Assert.AreEqual(defaults.Length, SettingsFile.Update(new byte[0], settings).Length);
            }
        }
    }
}
