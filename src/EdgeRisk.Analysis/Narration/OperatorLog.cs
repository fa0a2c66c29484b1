using EdgeRisk.Analysis.Log;
using EdgeRisk.Model.Words;
using EdgeRisk.Scan.Memory;
using EdgeRisk.Scan.State;

namespace EdgeRisk.Analysis.Narration;

/// <summary>Logs and remembers overrides and proof tests. Each method gives what has stopped bearing on the barrier, if anything.</summary>
internal sealed class OperatorLog(ScanState state, LogBook book)
{
    /// <param name="detail">The override, the action that cleared it, or null when there is none.</param>
    public string? SetOverride(int barrier, object? detail)
    {
        var id = state.Program.Site.Barriers[barrier].Id;
        var was = book.Recall<StoredOverride>(MemoryKey.Override + id);
        var from = was is null ? null : Figures.Lc(was.Lc);
        var stood = state.Overrides[barrier] is not null;
        state.Overrides[barrier] = detail as BarrierOverride;
        switch (detail)
        {
            case BarrierOverride cap:
                book.Remember(MemoryKey.Override + id, StoredOverride.Of(cap, state.Now));
                if (cap.Since != was?.Since)
                {
                    // The scan saw the command a moment after it was given; round up to what was asked for.
                    var length = TimeSpan.FromSeconds(Math.Ceiling((cap.Due - state.Now.Monotonic).TotalSeconds));
                    book.Write(LogKind.Override, id, from, Figures.Lc(cap.Lc), $"{cap.Reason} (for {Duration.Format(length)})", cap.By);
                }

                return null;
            case OperatorAction action:
                book.Remember(MemoryKey.Override + id, null);
                book.Write(LogKind.Override, id, from, "cleared", action.Reason ?? "override cleared", action.By);
                return $"override cleared by {action.By}";
            case null when stood:
                book.Remember(MemoryKey.Override + id, null);
                book.Write(LogKind.Override, id, from, "cleared", "who cleared it, and why, was lost in the overflow");
                return "override cleared";
            default:
                return null;
        }
    }

    public string? SetTest(int barrier, TestRecord? test, bool overdue)
    {
        var id = state.Program.Site.Barriers[barrier].Id;
        var wasOverdue = state.TestOverdue[barrier];
        (state.Tests[barrier], state.TestOverdue[barrier]) = (test, overdue);
        if (test is not null && test != book.Recall<TestRecord>(MemoryKey.Test + id))
        {
            book.Remember(MemoryKey.Test + id, test);
            book.Write(LogKind.Test, id, null, "tested", $"proof test of {test.At.UtcDateTime:yyyy-MM-dd HH:mm} UTC{(test.Note is null ? "" : $": {test.Note}")}", test.By);
        }

        return wasOverdue && !overdue ? "the proof test is no longer overdue" : null;
    }
}
