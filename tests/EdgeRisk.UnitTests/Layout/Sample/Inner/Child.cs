namespace EdgeRisk.UnitTests.Layout.Sample.Inner;

/// <summary>The other half of the circle, well hidden: in a lambda, and in no signature.</summary>
internal sealed class Child
{
    public static Func<object> Maker() => () => new Parent([]);
}
