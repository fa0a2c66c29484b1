using EdgeRisk.Analysis.Log;
using EdgeRisk.Model.Words;
using EdgeRisk.Scan.State;

namespace EdgeRisk.Analysis.History;

/// <summary>One time that an alarm sounded.</summary>
/// <param name="Answer">The first thing that an operator did about it.</param>
internal sealed record Annunciation(LogEntry Raised, LogEntry? Answer)
{
    public static async Task<List<Annunciation>> ReadAsync(LogSearch search, Period period)
    {
        var (all, unanswered) = (new List<Annunciation>(), new Dictionary<string, int>());
        await foreach (var entry in search.EachAsync(period.Query(LogKind.Alarm)))
        {
            if (entry.To == AlarmState.Unacknowledged.Word())
            {
                unanswered[entry.Subject] = all.Count;
                all.Add(new Annunciation(entry, null));
            }
            else if (entry.By is not null && unanswered.Remove(entry.Subject, out var number))
            {
                all[number] = all[number] with { Answer = entry };
            }
        }

        return all;
    }
}
