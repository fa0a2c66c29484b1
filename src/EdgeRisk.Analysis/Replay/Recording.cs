using EdgeRisk.Model.Signals;

namespace EdgeRisk.Analysis.Replay;

/// <summary>What a historian recorded of a site's signals.</summary>
/// <param name="Tracks">One for each of the site's signals, in its numbering.</param>
internal sealed record Recording(DateTimeOffset From, DateTimeOffset To, IReadOnlyList<Track> Tracks);

/// <param name="Samples">In the order of their times.</param>
/// <param name="HeldFor">How long a sample stands for the signal when no other follows.</param>
internal sealed record Track(IReadOnlyList<Sample> Samples, TimeSpan HeldFor)
{
    /// <summary>Longer than any recording, and short enough to add to any date.</summary>
    public static readonly TimeSpan ForEver = TimeSpan.FromDays(2000 * 365);
}

/// <param name="Ticks">Its time in UTC.</param>
internal readonly record struct Sample(long Ticks, Reading Reading);
