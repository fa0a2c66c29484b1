using EdgeRisk.Analysis.Causes;
using EdgeRisk.Analysis.Log;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Analysis.History;

/// <summary>A stretch of time in which a barrier was not healthy.</summary>
/// <param name="Ended">Null if it was still impaired at the end of the period.</param>
/// <param name="Cause">Of its worst state.</param>
internal sealed record Impairment(string Barrier, DateTimeOffset Began, DateTimeOffset? Ended, BarrierState Worst, string Cause)
{
    /// <summary>Those that reach into the period, oldest first. The log is read from its start, since one may have begun long before.</summary>
    public static async Task<List<Impairment>> ReadAsync(LogSearch search, Period period)
    {
        var (open, ended) = (new Dictionary<string, Impairment>(), new List<Impairment>());
        await foreach (var entry in search.EachAsync(new LogQuery { Kinds = [LogKind.Barrier], Until = period.Until }))
        {
            var state = Enum.GetValues<BarrierState>().FirstOrDefault(known => known.Word() == entry.To, BarrierState.Unknown);
            if (state != BarrierState.Healthy)
            {
                var standing = open.GetValueOrDefault(entry.Subject) ?? new Impairment(entry.Subject, entry.Time, null, state, entry.Cause);
                open[entry.Subject] = state > standing.Worst ? standing with { Worst = state, Cause = entry.Cause } : standing;
            }
            else if (open.Remove(entry.Subject, out var repaired) && entry.Time >= period.Since)
            {
                ended.Add(repaired with { Ended = entry.Time });
            }
        }

        return [.. ended.Concat(open.Values).OrderBy(impairment => impairment.Began)];
    }

    public TimeSpan LengthIn(Period period) => TimeSpan.FromTicks(Math.Max(0, (period.Clamp(Ended ?? period.Until) - period.Clamp(Began)).Ticks));
}
