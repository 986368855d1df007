using System.Reflection;

[assembly: AssemblyTitle("Attitude device tests")]
[assembly: AssemblyVersion("1.0.0.0")]
