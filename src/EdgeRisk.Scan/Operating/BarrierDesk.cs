using EdgeRisk.Compiler;
using EdgeRisk.Model.Barriers;
using EdgeRisk.Model.Words;
using EdgeRisk.Scan.State;
using EdgeRisk.Scan.State.Facts;
using EdgeRisk.Scan.Time;

namespace EdgeRisk.Scan.Operating;

/// <summary>Carries out an operator's requests about barriers. It runs on the scan thread, between two scans.</summary>
internal sealed class BarrierDesk(Scanner scanner, Moment now, string by)
{
    private readonly RiskProgram _program = scanner.State.Program;

    public Receipt Override(OverrideRequest request)
    {
        var number = Find(request.Barrier);
        var design = Confidence.LcOf(_program.Factors[number].Design);
        var lc = request.Lc is >= 0 and <= Confidence.HighestLc ? request.Lc.Value : throw new BadInputException($"'lc' must be from 0 to {Confidence.HighestLc}");
        if (lc >= design)
        {
            throw new BadInputException($"an override can only lower a barrier, and {request.Barrier} has {Figures.Lc(design)} by design");
        }

        if (scanner.State.Facts.Overrides[number] is { } standing && lc > standing.Lc)
        {
            throw new BadInputException($"an override can only lower a barrier, and {standing.By} has set {request.Barrier} to {Figures.Lc(standing.Lc)}; clear that first");
        }

        var length = RequestText.Length(request.For);
        var cap = new BarrierOverride(lc, by, RequestText.Required(request.Reason, "reason"), now.Wall) { Due = now.Monotonic + length };
        scanner.Facts.Record(FactKind.Override, number, cap);
        return new Receipt($"{request.Barrier} is capped at {Figures.Lc(lc)} until the override is cleared. It becomes overdue in {Duration.Format(length)}.");
    }

    public Receipt ClearOverride(ClearOverrideRequest request)
    {
        var number = Find(request.Barrier);
        if (scanner.State.Facts.Overrides[number] is null)
        {
            throw new BadInputException($"{request.Barrier} has no override");
        }

        scanner.Facts.Withdraw(FactKind.Override, number, new OperatorAction(by, RequestText.Optional(request.Reason, "reason")));
        return new Receipt($"Cleared the override of {request.Barrier}.");
    }

    public Receipt Tested(TestedRequest request)
    {
        var number = Find(request.Barrier);
        var at = request.At ?? now.Wall;
        if (!now.WallIsSet)
        {
            throw new FailureException($"the controller's clock reads {now.Wall:yyyy-MM-dd}; set it before recording a test");
        }

        if (at > now.Wall)
        {
            throw new BadInputException($"{at:u} is in the future; the controller's clock reads {now.Wall:u}");
        }

        // Whoever records a test vouches for the clock, so a calendar that once ran ahead comes back.
        scanner.Deadlines.NoEarlierThan(now);
        var record = new TestRecord(at, by, RequestText.Optional(request.Note, "note"));

        // Late paperwork must not undo a newer test. A test of this moment always counts, also over one that a wrong clock dated later.
        if (request.At is not null && scanner.State.Facts.Tests[number] is { } standing && standing.Outranks(record))
        {
            scanner.Facts.Note(FactKind.Test, number, record);
            return new Receipt($"Logged a proof test of {request.Barrier}. The later one of {standing.At:yyyy-MM-dd} still counts.");
        }

        scanner.Facts.Record(FactKind.Test, number, record);
        return new Receipt($"Recorded a proof test of {request.Barrier}. " + (_program.Site.Barriers[number].ProofTest is { } test
            ? $"The next is due on {scanner.State.LastTest(number) + test.Every:yyyy-MM-dd}."
            : "The site file sets no interval for it."));
    }

    private int Find(string? barrier) => _program.Barrier(RequestText.Required(barrier, "barrier"));
}
