namespace EdgeRisk.Journal.Storage;

/// <summary>The journal's files hold something that was never written to them.</summary>
internal sealed class DamageException(string message, Exception? cause = null) : Exception(message, cause);
