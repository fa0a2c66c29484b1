namespace EdgeRisk.Field.Polling;

/// <summary>A device could not be reached or gave no usable answer. The message helps to mend it.</summary>
internal class LinkException(string message, Exception? cause = null) : Exception(message, cause);
