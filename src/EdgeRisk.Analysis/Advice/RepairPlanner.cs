using EdgeRisk.Analysis.Causes;
using EdgeRisk.Compiler;
using EdgeRisk.Compiler.BowTies;
using EdgeRisk.Compiler.Factors;
using EdgeRisk.Model.Barriers;
using EdgeRisk.Model.Words;
using EdgeRisk.Model.Zones;

namespace EdgeRisk.Analysis.Advice;

/// <summary>What to repair first. To repair a barrier is to end all that impairs it, lost signals and overrides included.</summary>
internal sealed class RepairPlanner(FactorDependencies dependencies, Situation now, Outlook[] outlooks)
{
    private readonly RiskProgram _program = now.Program;

    /// <summary>Every impaired barrier, the greatest gain first. Reasons quote readings, so they are left for the moment of asking.</summary>
    public Repair[] Rank()
    {
        var (sandbox, index) = (new RepairSandbox(dependencies, now), RiskIndex.Of(_program, outlooks));
        return [.. Enumerable.Range(0, _program.Site.Barriers.Count).Where(now.IsOffDesign).Select(barrier => Try(sandbox, barrier, index)).OrderByDescending(repair => repair.Gain)];
    }

    public WayOut FindWayOut(Repair[] ranked, LostDevice[] lost)
    {
        if (!outlooks.Any(outlook => outlook.IsRed))
        {
            return now.State.Zone == Zone.Red
                ? new WayOut(WayOutOutcome.Holding, [], Exact: true, [], "No figure is red any more. The site leaves red when the hold time has run out.")
                : new WayOut(WayOutOutcome.NotRed, [], Exact: true, [], "Nothing is red.");
        }

        var search = new RepairSearch(dependencies, now, [.. ranked.Select(repair => _program.Barrier(repair.Barrier))]).Run(outlooks);
        string[] barriers = [.. ranked.Select(repair => repair.Barrier).Intersect(search.Barriers.Select(barrier => _program.Factors[barrier].Id))];
        StuckScenario[] stuck = [.. search.StaysRed.Select(red => new StuckScenario(_program.Scenarios[red.Key].Id, Why(_program.Scenarios[red.Key], red.Value)))];
        var (outcome, message) = (barriers.Length, stuck.Length) switch
        {
            (0, _) => (WayOutOutcome.None, search.Exact ? "No repair of a barrier takes the site out of red." : "No repairs were found that take the site out of red."),
            (_, 0) => (WayOutOutcome.Found, $"To leave red, {Steps(barriers, lost)}."),
            _ => (WayOutOutcome.Partial, $"Even if you {Steps(barriers, lost)}, {Figures.Count(stuck.Length, "scenario")} will stay red."),
        };
        message = barriers.Length == 0 && lost.Length > 0 ? $"First restore {Devices(lost)}. {message}" : message;
        return new WayOut(outcome, barriers, search.Exact, stuck, search.Exact ? message : $"{message} The search was cut short, so there may be a better way.");
    }

    private static string Devices(IEnumerable<LostDevice> lost) => Lists.Some(lost.Select(device => PlainText.Named(device.Name, device.Device)));

    // A barrier that is unknown only for a lost device may need no repair at all.
    private string Steps(string[] barriers, LostDevice[] lost)
    {
        var devices = Array.FindAll(lost, device => device.Barriers.Intersect(barriers).Any());
        var (unknown, impaired) = (barriers.Intersect(devices.SelectMany(device => device.Barriers)), barriers.Except(devices.SelectMany(device => device.Barriers)));
        string?[] steps =
        [
            devices.Length > 0 ? $"restore {Devices(devices)}, without which nothing is known of {Names(unknown)}" : null,
            impaired.Any() ? $"repair {Names(impaired)}" : null,
        ];
        return string.Join(", and ", steps.OfType<string>());

        string Names(IEnumerable<string> ids) => Lists.Some(ids.Select(id => Reasons.Label(_program.Factors[_program.Barrier(id)])));
    }

    private Repair Try(RepairSandbox sandbox, int barrier, double index)
    {
        sandbox.SetRepaired(barrier, true);
        var moves = dependencies.ScenariosOn(barrier).Select(s => (Scenario: _program.Scenarios[s], Before: outlooks[s], After: sandbox[s])).ToList();
        sandbox.SetRepaired(barrier, false);

        var (factor, pfd) = (_program.Factors[barrier], now.State.Factors[barrier]);
        var gain = moves.Sum(move => (move.Before.Frequency - move.After.Frequency) * RiskIndex.WeightOf(_program, move.Scenario));
        return new Repair(
            factor.Id, factor.Name, Confidence.FiniteLcOf(pfd), Confidence.FiniteLcOf(factor.Design), Reasons.StateOf(pfd, factor.Design, now.IsUnknown(barrier)), [],
            gain, index > 0 ? gain / index : 0,
            [.. moves.Where(move => move.Before.IsRed && !move.After.IsRed).Select(move => move.Scenario.Id)],
            [.. moves.Where(move => !move.Before.IsRed && move.After.IsRed).Select(move => move.Scenario.Id)]);
    }

    private string Why(CompiledScenario scenario, Obstacle obstacle)
    {
        var others = scenario.Factors.Where(factor => _program.Factors[factor].Kind != FactorKind.Barrier && now.IsOffDesign(factor)).ToLookup(now.IsRelease, factor => Reasons.Label(_program.Factors[factor]));
        return obstacle switch
        {
            Obstacle.SearchCutShort => "the search was cut short before it found repairs for it",
            Obstacle.Conflict => "the repairs that take it out of red would leave or turn another scenario red",
            _ when others[true].Any() => $"gas has confirmed the release of {Lists.Some(others[true])}; that lasts until its alarm is reset, which needs the gas to have cleared",
            _ when _program.DesignZoneOf(scenario) == Zone.Red => "it is red by design, with nothing impaired",
            _ => $"it is kept red by {Lists.Some(others[false])}, which no repair of a barrier changes",
        };
    }
}
