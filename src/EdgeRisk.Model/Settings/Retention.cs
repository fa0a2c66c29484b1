namespace EdgeRisk.Model.Settings;

/// <summary>How much of the log is kept. The oldest entries go when either limit is passed.</summary>
internal sealed record Retention(TimeSpan Age, long Bytes)
{
    /// <summary>Below this the journal's own pages would leave no room for entries.</summary>
    public const long LeastBytes = 1 << 20;

    public static Retention Default { get; } = new(TimeSpan.FromDays(5 * 365), 1L << 30);
}
