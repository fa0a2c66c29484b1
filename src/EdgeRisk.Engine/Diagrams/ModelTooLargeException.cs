namespace EdgeRisk.Engine.Diagrams;

internal sealed class ModelTooLargeException(string? gate, int nodeLimit) : Exception(
    $"{(gate is null ? "the model" : $"'{gate}'")} is too large to solve exactly: its decision diagram outgrows the limit of {nodeLimit:N0} nodes; "
    + "split it, or share fewer events between its branches");
