using System.Reflection;

[assembly: AssemblyTitle("Attitude adapters for the ESP32")]
[assembly: AssemblyVersion("1.2.0.0")]
