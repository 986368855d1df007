using System.Reflection;

[assembly: AssemblyTitle("A balancing robot that uses Attitude.Core")]
[assembly: AssemblyVersion("1.0.0.0")]
