namespace EdgeRisk.UnitTests.Layout.Sample;

/// <summary>Half of a circle, for <see cref="CircleTests"/> to find.</summary>
internal sealed record Parent(List<Inner.Child> Children);
