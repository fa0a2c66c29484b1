namespace EdgeRisk.Scan.State.Facts;

/// <summary>A proof test that someone recorded.</summary>
internal sealed record TestRecord(DateTimeOffset At, string By, string? Note) : Fact
{
    public override bool Outranks(Fact other) => At > ((TestRecord)other).At;
}
