namespace Attitude.Analysis;

/// <summary>The user's input cannot be used. The message names the cause and is all that the user sees.</summary>
internal sealed class BadInputException(string message) : Exception(message);
