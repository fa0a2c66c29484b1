using EdgeRisk.Analysis.Log;
using EdgeRisk.Model.Words;
using EdgeRisk.Model.Zones;
using EdgeRisk.Scan.Time;
using EdgeRisk.Simulation.Plants;
using EdgeRisk.Simulation.Running;

namespace EdgeRisk.Simulation.Checkers;

/// <summary>Rule 7: what moves is logged, and after a crash the log says until when the plant was watched.</summary>
internal sealed class RecordChecker(World world, Coverage coverage) : Checker(world, coverage, rule: 7)
{
    private static readonly TimeSpan FiveMinutes = TimeSpan.FromMinutes(5);

    private readonly bool?[] _held = new bool?[PlantRule.MostTags];
    private readonly bool?[] _healthy = new bool?[world.Plant.Signals.Length];
    private readonly Zone[] _zones = new Zone[world.Plant.ScenarioCount];
    private DateTimeOffset? _crashedAt;

    private List<LogEntry> Entries => World.Journal.Entries;

    public override void Check()
    {
        CheckDetectors();
        if (Changed)
        {
            CheckRules();
            CheckZones();
        }

        CheckCrash();
        if (World.Act is Idled idle)
        {
            Expect(Occasion.AnIdleSiteHardlyWrites, idle.Writes <= Math.Ceiling(idle.For / FiveMinutes.TotalMilliseconds), $"{idle.Writes} writes");
        }
    }

    // Until a late journal opens, the product cannot know what was last logged.
    private void CheckRules()
    {
        foreach (var (number, factor) in Plant.Factors.Index())
        {
            foreach (var rule in factor.Rules)
            {
                var holds = View.Holds[rule.Tag];
                if (holds is not null && _held[rule.Tag] is { } held && holds != held && Remembers)
                {
                    var (when, to) = (PlantText.When(Plant, rule), holds.Value ? "holds" : "off");
                    var logged = Entries.Exists(entry => (entry.Kind, entry.Subject, entry.When, entry.To) == (LogKind.Rule, factor.Id, when, to));
                    Expect(View.Values[number] == Before.Values[number] ? Occasion.ARuleThatMovesNoLevelIsLogged : Occasion.ARuleThatMovesIsLogged, logged, when);
                }

                _held[rule.Tag] = Remembers ? holds ?? _held[rule.Tag] : null;
            }
        }
    }

    private void CheckDetectors()
    {
        foreach (var group in Plant.Groups)
        {
            foreach (var detector in group.Detectors)
            {
                var (id, healthy) = (Plant.Signals[detector].Id, World.Readings[detector].IsGood);
                if (healthy == _healthy[detector] && Remembers)
                {
                    continue;
                }

                var isKnown = healthy || !IsAwaited([detector]);
                if (isKnown && _healthy[detector] is not null && Remembers && World.Now - World.AskedSince.Values.Max() > 4000)
                {
                    var logged = Entries.Exists(entry => (entry.Kind, entry.Subject) == (LogKind.Detector, id) && entry.To == "failed" != healthy);
                    Expect(Occasion.ADetectorThatFailsOrReturnsIsLogged, logged, id);
                }

                _healthy[detector] = isKnown && Remembers ? healthy : null;
            }
        }
    }

    private void CheckZones()
    {
        foreach (var (number, scenario) in View.Scenarios.Index())
        {
            if (scenario.Zone != _zones[number] && scenario.Zone != Zone.Starting && _zones[number] != Zone.Starting && Remembers)
            {
                Expect(Occasion.AZoneThatMovesIsLogged, Entries.Exists(entry => (entry.Kind, entry.Subject, entry.To) == (LogKind.Zone, scenario.Id, scenario.Zone.Word())), scenario.Id);
            }

            _zones[number] = !Remembers ? Zone.Starting : scenario.Zone == Zone.Starting ? _zones[number] : scenario.Zone;
        }
    }

    private void CheckCrash()
    {
        _crashedAt = World.Act is Restarted restart ? (restart.Clean ? null : restart.StoppedAt) : _crashedAt;
        if (_crashedAt is { } crash && Remembers)
        {
            // A clock that is not set can vouch for no time at all.
            var watchedUntil = Entries.Find(entry => entry.To == "unclean-stop")?.WatchedUntil;
            Expect(Occasion.ACrashBoundsTheTimeNotWatched, !Moment.IsSet(crash) || (watchedUntil <= crash && crash - watchedUntil <= FiveMinutes), $"the crash at {crash:u}");
            _crashedAt = null;
        }
    }
}
