using System.Reflection;

[assembly: AssemblyTitle("Attitude firmware for the ESP32")]
[assembly: AssemblyVersion("1.2.0.0")]
