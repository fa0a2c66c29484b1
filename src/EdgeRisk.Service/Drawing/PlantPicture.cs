using EdgeRisk.Core.Barriers;
using EdgeRisk.Core.Compilation;
using EdgeRisk.Core.Model;
using EdgeRisk.Core.Status;

namespace EdgeRisk.Service.Drawing;

/// <summary>The figures that a drawing shows: the live ones on the page, the design ones in the report.</summary>
internal sealed class PlantPicture
{
    private readonly SiteStatus? _live;
    private readonly Dictionary<string, ScenarioStatus> _scenarios;
    private readonly ILookup<(bool IsFrequency, string Id), ConditionStatus> _conditions;

    /// <param name="live">The status of this very program, or null for its design state.</param>
    public PlantPicture(RiskProgram program, SiteStatus? live = null)
    {
        (Program, _live) = (program, live);
        Scenarios = live?.Scenarios ?? [.. program.Scenarios.Select(AsDesigned)];
        _scenarios = Scenarios.ToDictionary(scenario => scenario.Id);
        _conditions = (live?.Conditions ?? []).ToLookup(condition => (condition.IsFrequency, condition.Id));
    }

    public RiskProgram Program { get; }

    public IReadOnlyList<ScenarioStatus> Scenarios { get; }

    public ScenarioStatus Scenario(string id) => _scenarios[id];

    public (double? Frequency, bool Released) CriticalEvent(CompiledBowTie bowTie) =>
        _live?.Bowties.First(status => status.Id == bowTie.Model.Id) is { } live ? (live.Frequency, live.Released) : (Program.DesignValues[bowTie.Slot], false);

    public BarrierPicture Barrier(string id)
    {
        var number = Program.BarrierNumbers[id];
        var (name, design) = (Program.Site.Barriers[number].Name ?? id, Confidence.LcOf(Program.Factors[number].Design));
        return _live?.Barriers[number] is { State: not BarrierState.Healthy } live
            ? new BarrierPicture(id, name, live.State, Confidence.LcOf(live.EffectivePfd), design)
            : new BarrierPicture(id, name, BarrierState.Healthy, design, design);
    }

    public Figure Frequency(CompiledCause cause) => Now(isFrequency: true, Program.Factors[cause.Factor].Id, cause.Model.Frequency);

    public (string? Name, Figure Probability) Chance(Chance chance)
    {
        if (chance is FixedChance number)
        {
            return (number.Name, new Figure(number.Probability, OffDesign: false));
        }

        var condition = Program.Site.Conditions.First(condition => condition.Id == ((ConditionChance)chance).Condition);
        return (condition.Name ?? condition.Id, Now(isFrequency: false, condition.Id, condition.Probability));
    }

    private Figure Now(bool isFrequency, string id, double design) =>
        _conditions[(isFrequency, id)].FirstOrDefault() is { } live ? new Figure(live.Value, live.Value != design) : new Figure(design, OffDesign: false);

    private ScenarioStatus AsDesigned(CompiledScenario scenario)
    {
        var (frequency, zone) = (Program.DesignValues[scenario.Slot], Program.DesignZoneOf(scenario));
        return new ScenarioStatus(scenario.Id, scenario.Name, frequency, scenario.Class, zone, frequency, zone, Assumed: false, GivenRelease: false, Held: false);
    }
}

internal readonly record struct Figure(double Value, bool OffDesign);

/// <param name="Lc">When it is impaired, with the barriers that it needs counted in.</param>
internal sealed record BarrierPicture(string Id, string Name, BarrierState State, double Lc, double DesignLc);
