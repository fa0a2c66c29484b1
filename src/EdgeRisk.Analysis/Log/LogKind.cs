namespace EdgeRisk.Analysis.Log;

/// <summary>What a log entry is about. These words are stored, so they never change.</summary>
internal static class LogKind
{
    /// <summary>A scenario's transition.</summary>
    public const string Zone = "zone";

    /// <summary>A change of the site's zone, which is its worst scenario's.</summary>
    public const string Site = "site";
    public const string Barrier = "barrier";

    /// <summary>A rule moved a condition's probability or an initiating frequency.</summary>
    public const string Condition = "condition";
    public const string Gas = "gas";
    public const string Device = "device";
    public const string Alarm = "alarm";
    public const string Override = "override";
    public const string Test = "test";

    /// <summary>Starts, stops, reloads, clock jumps and faults of EdgeRisk itself.</summary>
    public const string Service = "service";

    public static IReadOnlyList<string> All { get; } = [Zone, Site, Barrier, Condition, Gas, Device, Alarm, Override, Test, Service];
}
