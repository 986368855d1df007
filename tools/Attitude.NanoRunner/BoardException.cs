namespace Attitude.NanoRunner;

/// <summary>Board code could not be compiled, converted or run. The message says why.</summary>
internal sealed class BoardException(string message) : Exception(message);
