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

    /// <summary>A rule started or stopped holding, or cannot be decided. The subject is its barrier, condition or cause.</summary>
    public const string Rule = "rule";
    public const string Gas = "gas";

    /// <summary>One gas detector failed, returned, or began or ceased to show gas.</summary>
    public const string Detector = "detector";
    public const string Device = "device";
    public const string Alarm = "alarm";
    public const string Override = "override";
    public const string Test = "test";

    /// <summary>Starts, stops, reloads, clock jumps and faults of EdgeRisk itself.</summary>
    public const string Service = "service";

    public static IReadOnlyList<string> All { get; } = [Zone, Site, Barrier, Condition, Rule, Gas, Detector, Device, Alarm, Override, Test, Service];
}
