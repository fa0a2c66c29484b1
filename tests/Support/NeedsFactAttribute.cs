namespace EdgeRisk.Tests.Support;

/// <summary>A test against outside programs, each given by its name on the PATH or by a full path. It is skipped when one is missing.</summary>
internal sealed class NeedsFactAttribute : FactAttribute
{
    public NeedsFactAttribute(params string[] peers) => Skip = Peers.Missing(peers);
}

/// <inheritdoc cref="NeedsFactAttribute"/>
internal sealed class NeedsTheoryAttribute : TheoryAttribute
{
    public NeedsTheoryAttribute(params string[] peers) => Skip = Peers.Missing(peers);
}
