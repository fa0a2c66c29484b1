using EdgeRisk.Analysis.Log;
using EdgeRisk.Journal;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Service.Mqtt;

/// <summary>How far the broker has acknowledged the journal. It is kept in the journal, so neither an outage nor a restart loses an entry.</summary>
internal sealed class EventCursor(LiveJournal journal)
{
    private const string Key = "mqtt-cursor";
    private const int Batch = 200;

    private Position? _at;

    /// <summary>Completes when <see cref="Next"/> has something.</summary>
    public async Task WaitAsync(CancellationToken cancel)
    {
        var stored = await journal.Remembered.WaitAsync(cancel);
        _at ??= stored.TryGetValue(Key, out var json) ? Json.Read<Position>(json) : new Position(journal.Id, 0);

        // A journal that was recovered from damage numbers on under a new id.
        _at = _at.Journal == journal.Id ? _at : new Position(journal.Id, Math.Min(_at.Seq, journal.Begins - 1));
        await journal.WaitForAsync(_at.Seq, cancel);
    }

    /// <summary>It waits for the disk.</summary>
    public IReadOnlyList<LogEntry> Next() => journal.Read(new LogQuery { After = _at!.Seq, Limit = Batch });

    public void Acknowledged(long seq) => _at = _at! with { Seq = seq };

    public void Save() => journal.Remember(Key, Json.Write(_at));

    private sealed record Position(string Journal, long Seq);
}
