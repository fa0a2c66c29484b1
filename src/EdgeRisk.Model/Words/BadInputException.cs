namespace EdgeRisk.Model.Words;

/// <summary>The user gave something that cannot be used. The message names the place and the cause; commands exit with 2.</summary>
internal class BadInputException(string message) : Exception(message);
