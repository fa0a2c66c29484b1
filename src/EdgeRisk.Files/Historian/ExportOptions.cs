using EdgeRisk.Files.Text;

namespace EdgeRisk.Files.Historian;

/// <summary>What a historian export cannot say about itself.</summary>
internal sealed record ExportOptions
{
    public ValueForm Values { get; init; }

    /// <summary>How long a sample stands for its signal. Null goes by each signal's own spacing.</summary>
    public TimeSpan? MaxGap { get; init; }

    /// <summary>The historian's tag for a signal, where that is not the signal's id.</summary>
    public IReadOnlyDictionary<string, string> Tags { get; init; } = new Dictionary<string, string>();

    /// <summary>Signals to take at one value throughout, in engineering units.</summary>
    public IReadOnlyDictionary<string, string> Assumed { get; init; } = new Dictionary<string, string>();

    public TimeZoneInfo? Zone { get; init; }

    public DateOrder? DateOrder { get; init; }

    public char? DecimalMark { get; init; }
}

internal enum ValueForm
{
    /// <summary>As rules see them: bar, %LEL.</summary>
    Engineering,

    /// <summary>Loops as their current, and all else in engineering units.</summary>
    Milliamps,

    /// <summary>As the device gives them, before scale, offset, invert and loop.</summary>
    Raw,
}
