using EdgeRisk.Method.Substances;
using EdgeRisk.Method.Tables;
using static EdgeRisk.Method.Substances.PhysicalState;
using static EdgeRisk.Method.Trees.Phenomenon;
using static EdgeRisk.Method.Trees.Question;

namespace EdgeRisk.Method.Trees;

/// <summary>The generic event trees of ARAMIS appendix 11.</summary>
internal static class AramisTrees
{
    public static IReadOnlyList<GenericTree> All { get; } =
    [
        .. Trees(Liquid, [5], Burn(Fire)),
        .. Trees(Liquid, [7, 8, 11], Pool(ImmediateIgnition)),
        .. Trees(Liquid, [10], Burst() + Pool(ImmediateIgnition)),
        .. Trees(Liquid, [12], Source("tank", ImmediateIgnition, Burn(TankFire, "tank"), Cloud("tank"))),
        .. Trees(Liquid, [12], Source("tank", ImmediateIgnition, Burn(TankFire, "tank") + new Outcome(Boilover), Cloud("tank")), form: "boilover"),

        .. Trees(Gas, [5], Burn(Fire)),
        .. Trees(Gas, [6, 9], Jet(ImmediateIgnition)),
        .. Trees(Gas, [10], Burst() + Puff(Smoke("puff"), Cloud("puff") + Damage("puff"))),
        .. Trees(Gas, [10], Burst() + Puff(Burn(Fireball, "puff"), Cloud("puff") + Damage("puff")), form: "fireball"),

        .. Trees(TwoPhase, [5], Burn(Fire)),
        .. Trees(TwoPhase, [6, 9], Jet(ImmediateIgnition)),
        .. Trees(TwoPhase, [7, 8], new Fork(RainOut, Pool(PoolIgnition), null) + Jet(JetIgnition)),
        .. Trees(TwoPhase, [7, 8], new Fork(RainOut, Pool(PoolIgnition), Jet(JetIgnition)), form: "pool-or-jet"),
        .. Trees(TwoPhase, [10], Burst() + Pool(ImmediateIgnition) + Puff(Burn(Fireball, "puff"), Cloud("puff"))),

        .. Trees(Solid, [1], new Fork(Explosion, Burst(), Smoke(null))),
        .. Trees(Solid, [2], Burst()),
        .. Trees(Solid, [3, 6, 9], Dust()),
        .. Trees(Solid, [4], Source("pool", ImmediateIgnition, Burn(PoolFire, "pool"), new Outcome(ToxicFumes, "pool") + Damage("pool"))),
        .. Trees(Solid, [5], Burn(Fire)),
        .. Trees(Solid, [10], Burst() + Dust()),
    ];

    /// <summary>The critical events that can happen in a state are those that have a tree in it.</summary>
    public static IEnumerable<CriticalEvent> CriticalEventsOf(PhysicalState state) =>
        CriticalEvent.All.Where(critical => All.Any(tree => tree.State == state && tree.Name == critical.Code));

    private static Stage Pool(Question ignition) => Source("pool", ignition, Burn(PoolFire, "pool"), Cloud("pool") + Damage("pool"));

    private static Stage Jet(Question ignition) => Source("jet", ignition, Burn(JetFire, "jet"), Cloud("jet"));

    private static Stage Puff(Branch ignited, Branch unignited) => Source("puff", ImmediateIgnition, ignited, unignited);

    private static Stage Dust() => Source("dust", ImmediateIgnition, new Outcome(DustExplosion), Dispersion("dust"));

    private static Stage Burst() => new("burst", new Outcome(Missiles) + new Outcome(Overpressure));

    private static Stage Source(string source, Question ignition, Branch ignited, Branch unignited) =>
        new(source, new Fork(ignition, new Stage($"{source}-ignited", ignited), unignited));

    private static Stage Cloud(string source) => new($"{source}-cloud",
        new Fork(DelayedIgnition, new Fork(Explosion, new Outcome(Vce, source), new Outcome(FlashFire, source)), Dispersion(source)));

    private static Stage Dispersion(string source) => new($"{source}-dispersion", new Outcome(ToxicCloud, source) + Damage(source));

    private static Branch Burn(Phenomenon fire, string? source = null) => new Outcome(fire) + Smoke(source);

    private static Branch Smoke(string? source) => new Outcome(ToxicSmoke, source) + Damage(source);

    private static Outcome Damage(string? source) => new(EnvironmentalDamage, source);

    private static IEnumerable<GenericTree> Trees(PhysicalState state, int[] criticalEvents, Branch shape, string? form = null) =>
        CriticalEvent.Numbered(criticalEvents).Select(critical => new GenericTree(critical.Code, critical.Name, shape) { State = state, Form = form });
}
