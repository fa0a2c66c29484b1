using EdgeRisk.Model;

namespace EdgeRisk.Scan.State.Facts;

/// <summary>A site's facts: for each kind, an array with a place for every subject.</summary>
internal sealed class FactSheet(Site site)
{
    private readonly string[] _barriers = [.. site.Barriers.Select(barrier => barrier.Id)];

    public static FactKind[] Kinds { get; } = Enum.GetValues<FactKind>();

    public BarrierOverride?[] Overrides { get; } = new BarrierOverride?[site.Barriers.Count];

    public TestRecord?[] Tests { get; } = new TestRecord?[site.Barriers.Count];

    public Fact?[] this[FactKind kind] => kind switch
    {
        FactKind.Override => Overrides,
        FactKind.Test => Tests,
    };

    /// <summary>The ids of the things that a kind of fact can be about.</summary>
    public string[] SubjectsOf(FactKind kind) => kind switch
    {
        FactKind.Override or FactKind.Test => _barriers,
    };

    public static Type TypeOf(FactKind kind) => kind switch
    {
        FactKind.Override => typeof(BarrierOverride),
        FactKind.Test => typeof(TestRecord),
    };

    public void CopyTo(FactSheet other)
    {
        foreach (var kind in Kinds)
        {
            Array.Copy(this[kind], other[kind], this[kind].Length);
        }
    }
}
