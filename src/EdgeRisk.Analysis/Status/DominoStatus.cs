using System.Text.Json.Serialization;
using EdgeRisk.Compiler;
using EdgeRisk.Model.Cascades;

namespace EdgeRisk.Analysis.Status;

/// <summary>An item in the JSON of <c>evaluate</c>, <c>status</c> and <c>cascades</c>. Frequencies are yearly, and null while the service starts.</summary>
/// <param name="Total">Where the figure is not exact, its upper bound.</param>
/// <param name="Increase">The increased vulnerability, (total - initiating) / initiating; null when it has no initiating frequency.</param>
/// <param name="Assumed">It rests on a rule that cannot be decided.</param>
internal sealed record DominoStatus(
    string Id, string? Name, double? Initiating, double? Total, double? Lower, bool Exact, double? Increase, double DesignTotal, bool Assumed,
    IReadOnlyList<ReleaseChance> GivenRelease, Position? Position, double? DiameterM, double? HeightM, IReadOnlyList<string> Scenarios, string? Feeds)
{
    // Two routes to one figure differ in their last bits.
    private const double Rounding = 1e-9;

    /// <summary>Only in the cascade report.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<Story>? Stories { get; init; }

    /// <param name="values">The evaluated tape.</param>
    /// <param name="isUnknown">Whether a factor rests on an undecided rule.</param>
    public static DominoStatus[] Of(RiskProgram program, IReadOnlyList<double> values, Func<int, bool>? isUnknown = null) =>
    [
        .. program.Site.Domino.Items.Zip(program.Cascade.Items, (item, slots) =>
        {
            var (initiating, escalated) = (values[slots.Initiating], values[slots.MostEscalated]);
            var (total, lower) = (initiating + escalated, initiating + values[slots.LeastEscalated]);
            var exact = lower >= total * (1 - Rounding);
            var releases = slots.GivenRelease.Where(given => values[program.Factors[program.BowTies[given.BowTie].Release!.Value].Slot] == 1);
            return new DominoStatus(
                item.Id, item.Name, initiating, total, exact ? total : lower, exact, double.IsFinite(escalated / initiating) ? escalated / initiating : null,
                program.DesignValues[slots.Initiating] + program.DesignValues[slots.MostEscalated], isUnknown is not null && slots.Factors.Any(isUnknown),
                [.. releases.Select(given => new ReleaseChance(program.BowTies[given.BowTie].Model.Id, values[given.Slot]))],
                item.Position, item.DiameterM, item.HeightM, item.Scenarios, item.Feeds);
        }),
    ];

    /// <summary>Before the first readings nothing is known.</summary>
    public DominoStatus Starting() => this with { Initiating = null, Total = null, Lower = null, Increase = null, Assumed = false, Stories = Stories is null ? null : [] };
}

/// <summary>The probability that a release which gas confirms goes on to fail an item. It is no yearly figure.</summary>
internal sealed record ReleaseChance(string Bowtie, double Probability);

/// <summary>A chain of failures, and how often all of its links act. Chains overlap, so they do not add up to a total.</summary>
/// <param name="Origin">The scenario or hazard that fails the first item; null when that fails by itself.</param>
internal sealed record Story(string? Origin, IReadOnlyList<string> Items, double Frequency);
