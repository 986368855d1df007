using System.Reflection;

[assembly: AssemblyTitle("Attitude tick benchmark")]
[assembly: AssemblyVersion("1.0.0.0")]
