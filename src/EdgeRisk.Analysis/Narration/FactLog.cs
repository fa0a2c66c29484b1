using System.Text.Json.Nodes;
using EdgeRisk.Analysis.Log;
using EdgeRisk.Model.Words;
using EdgeRisk.Scan.Memory;
using EdgeRisk.Scan.State;
using EdgeRisk.Scan.State.Facts;

namespace EdgeRisk.Analysis.Narration;

/// <summary>Stores the facts that people put on record, and logs them. Only the words differ from kind to kind.</summary>
internal sealed class FactLog(ScanState state, LogBook book, FactorLog factors)
{
    /// <param name="detail">The fact, the action that withdrew it, or null when there is none.</param>
    public void Set(FactKind kind, int number, object? detail)
    {
        var (fact, stood) = (detail as Fact, state.Facts[kind][number] is not null);
        state.Facts[kind][number] = fact;

        // A scan that announces no fact says nothing about one that the journal has yet to bring back.
        if (detail is null && !stood)
        {
            return;
        }

        var subject = state.Facts.SubjectsOf(kind)[number];
        var key = MemoryKey.Of(kind) + subject;
        var was = book.Recall<JsonNode>(key) is { } stored ? StoredFact.ToFact(stored, FactSheet.TypeOf(kind), state.Now, state.Now.Wall) : null;
        book.Remember(key, fact is null ? null : StoredFact.Of(fact, state.Now));

        var isNews = fact is null || WithoutDeadline(fact) != WithoutDeadline(was);
        factors.TouchBarrier(number, isNews ? Tell(kind, subject, was, fact, detail as OperatorAction) : null);
    }

    /// <summary>Logs a fact that changes nothing, since a standing one outranks it.</summary>
    public void Note(FactKind kind, int number, Fact fact) => Tell(kind, state.Facts.SubjectsOf(kind)[number], was: null, fact, withdrawal: null);

    private static Fact? WithoutDeadline(Fact? fact) => fact is TimedFact timed ? timed with { Due = default, FromBeforeStart = false } : fact;

    // Gives what has stopped bearing on the barrier, if anything.
    private string? Tell(FactKind kind, string subject, Fact? was, Fact? fact, OperatorAction? withdrawal) => kind switch
    {
        FactKind.Override => TellOverride(subject, (BarrierOverride?)was, (BarrierOverride?)fact, withdrawal),
        FactKind.Test => TellTest(subject, (TestRecord)fact!),
    };

    private string? TellOverride(string barrier, BarrierOverride? was, BarrierOverride? cap, OperatorAction? clearing)
    {
        var from = was is null ? null : Figures.Lc(was.Lc);
        if (cap is not null)
        {
            // The scan saw the command a moment after it was given; round up to what was asked for.
            var length = TimeSpan.FromSeconds(Math.Ceiling((cap.Due - state.Now.Monotonic).TotalSeconds));
            book.Write(LogKind.Override, barrier, from, Figures.Lc(cap.Lc), $"{cap.Reason} (for {Duration.Format(length)})", cap.By);
            return null;
        }

        var why = clearing is null ? "who cleared it, and why, was lost in the overflow" : clearing.Reason ?? "override cleared";
        book.Write(LogKind.Override, barrier, from, "cleared", why, clearing?.By);
        return clearing is null ? "override cleared" : $"override cleared by {clearing.By}";
    }

    private string? TellTest(string barrier, TestRecord test)
    {
        book.Write(LogKind.Test, barrier, null, "tested", $"proof test of {test.At.UtcDateTime:yyyy-MM-dd HH:mm} UTC{(test.Note is null ? "" : $": {test.Note}")}", test.By);
        return null;
    }
}
