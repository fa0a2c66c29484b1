using EdgeRisk.Method.Substances;
using static EdgeRisk.Method.Trees.Phenomenon;

namespace EdgeRisk.Method.Trees;

/// <summary>MIMAH step 6: a tree keeps only the phenomena that the substance's hazards allow.</summary>
internal static class Pruning
{
    // The sources name no phrase for a dust explosion or a boilover. Both need a fuel, and dropping them would be unsafe.
    private static readonly Phenomenon[] OfFuel = [PoolFire, TankFire, JetFire, Vce, FlashFire, Fireball, DustExplosion, Boilover];

    public static Dictionary<Hazard, Phenomenon[]> Defaults() => new()
    {
        [Hazard.VeryToxic] = [ToxicCloud],
        [Hazard.Toxic] = [ToxicCloud],
        [Hazard.Oxidising] = [Fire],
        [Hazard.Explosive] = [Missiles, Overpressure],
        [Hazard.ExtremelyExplosive] = [Missiles, Overpressure],
        [Hazard.Flammable] = OfFuel,
        [Hazard.HighlyFlammable] = OfFuel,
        [Hazard.ExtremelyFlammable] = OfFuel,
        [Hazard.Environment] = [EnvironmentalDamage],
        [Hazard.ReactsWithWater] = [ToxicFumes],
        [Hazard.ToxicInFire] = [ToxicSmoke],
    };

    /// <summary>Null when nothing is left.</summary>
    public static Branch? Prune(Branch? branch, IReadOnlySet<Phenomenon> kept) => branch switch
    {
        Outcome outcome => kept.Contains(outcome.Phenomenon) ? outcome : null,
        Stage stage => Prune(stage.Rest, kept) is { } rest ? stage with { Rest = rest } : null,
        Both both => (Prune(both.First, kept), Prune(both.Second, kept)) switch
        {
            ({ } first, { } second) => first + second,
            var (first, second) => first ?? second,
        },
        Fork fork => (Prune(fork.Yes, kept), Prune(fork.No, kept)) switch
        {
            (null, null) => null,
            var (yes, no) => fork with { Yes = yes, No = no },
        },
        _ => null,
    };

    /// <summary>
    /// The questions that must have an answer. One whose "yes" leads to nothing may go without and is then answered
    /// "no", so that a gas which cannot burn is not thinned out by ignition.
    /// </summary>
    public static IReadOnlyList<Question> OpenQuestions(Branch pruned) =>
        [.. pruned.Walk().OfType<Fork>().Where(fork => fork.Yes is not null).Select(fork => fork.Question).Distinct().Order()];
}
