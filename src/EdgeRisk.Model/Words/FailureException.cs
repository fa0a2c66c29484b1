namespace EdgeRisk.Model.Words;

/// <summary>Sound input could not be acted on. The message says why; commands exit with 1.</summary>
internal class FailureException(string message, Exception? cause = null) : Exception(message, cause);
