using System.Reflection;

[assembly: AssemblyTitle("Roll and pitch from an MPU6050")]
[assembly: AssemblyVersion("1.2.0.0")]
