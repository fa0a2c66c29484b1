using EdgeRisk.Model;
using EdgeRisk.Model.BowTies;

namespace EdgeRisk.Tests.Support;

/// <summary>A bow-tie's frequencies from their definition: every yes/no state of its events, tried one by one.</summary>
internal sealed class BruteForce
{
    private readonly Site _site;
    private readonly Dictionary<object, int> _bits = [];
    private readonly List<double> _probabilities = [];
    private int _state;

    private BruteForce(Site site, BowTie bowTie, IReadOnlyDictionary<string, double> set)
    {
        _site = site;
        foreach (var barrier in site.Barriers)
        {
            Add(barrier.Id, set.GetValueOrDefault(barrier.Id, barrier.DesignPfd));
        }

        foreach (var condition in site.Conditions)
        {
            Add(condition.Id, set.GetValueOrDefault(condition.Id, condition.Probability));
        }

        foreach (var number in Chances(bowTie.Causes).Concat(Chances(bowTie.Consequences)).OfType<FixedChance>().Distinct())
        {
            Add(number, number.Probability);
        }
    }

    /// <summary>The frequency of every bow-tie and scenario, by id.</summary>
    /// <param name="set">PFDs of barriers and probabilities of conditions that differ from design.</param>
    /// <param name="released">The bow-tie whose critical event has happened.</param>
    public static Dictionary<string, double> Frequencies(Site site, IReadOnlyDictionary<string, double>? set = null, string? released = null)
    {
        var sums = site.ScenarioIds.Concat(site.BowTies.Select(bowTie => bowTie.Id)).ToDictionary(id => id, _ => 0.0);
        foreach (var bowTie in site.BowTies)
        {
            new BruteForce(site, bowTie, set ?? new Dictionary<string, double>()).Enumerate(bowTie, bowTie.Id == released, sums);
        }

        return sums;
    }

    public static void AssertClose(double expected, double actual, double relative = 1e-9, string? what = null) =>
        Assert.True(Math.Abs(expected - actual) <= relative * Math.Abs(expected), $"{what}: expected {expected:R}, got {actual:R}");

    private static IEnumerable<Chance> Chances(Cause cause) => cause is ChanceCause leaf ? [leaf.Chance] : cause.Inputs.SelectMany(Chances);

    private static IEnumerable<Chance> Chances(Consequence? node) => node switch
    {
        ChanceFork fork => [fork.Chance, .. Chances(fork.Then), .. Chances(fork.Else)],
        BarrierFork fork => [.. Chances(fork.Works), .. Chances(fork.Fails)],
        Together together => together.Branches.SelectMany(Chances),
        _ => [],
    };

    private void Add(object key, double probability)
    {
        _bits.Add(key, _bits.Count);
        _probabilities.Add(probability);
    }

    private void Enumerate(BowTie bowTie, bool released, Dictionary<string, double> sums)
    {
        for (_state = 0; _state < 1 << _bits.Count; _state++)
        {
            var weight = _probabilities.Select((p, bit) => ((_state >> bit) & 1) == 1 ? p : 1 - p).Aggregate(1.0, (a, b) => a * b);
            var frequency = weight == 0 ? 0 : weight * (released ? 1 : Value(bowTie.Causes));
            sums[bowTie.Id] += frequency;
            foreach (var scenario in frequency == 0 ? [] : Reached(bowTie.Consequences).Distinct())
            {
                sums[$"{bowTie.Id}/{scenario}"] += frequency;
            }
        }
    }

    // In one state a probability node is 0 or 1, and a frequency node is the sum of the initiating events that pass it.
    private double Value(Cause cause) => !cause.Barriers.All(Fails) ? 0 : cause switch
    {
        Initiator initiator => initiator.Frequency,
        ChanceCause leaf => Happens(leaf.Chance) ? 1 : 0,
        FailedBarrier leaf => Fails(leaf.Barrier) ? 1 : 0,
        AnyOf => cause.IsFrequency ? cause.Inputs.Sum(Value) : cause.Inputs.Max(Value),
        AtLeast vote => vote.Inputs.Sum(Value) >= vote.Count ? 1 : 0,
        _ => cause.Inputs.Aggregate(1.0, (product, input) => product * Value(input)),
    };

    private IEnumerable<string> Reached(Consequence? node) => node switch
    {
        ChanceFork fork => Reached(Happens(fork.Chance) ? fork.Then : fork.Else),
        BarrierFork fork => Reached(Fails(fork.Barrier) ? fork.Fails : fork.Works),
        Together together => together.Branches.SelectMany(Reached),
        ScenarioLeaf leaf => [leaf.Scenario],
        _ => [],
    };

    private bool Fails(string barrier) => Is(barrier) || _site.Barriers.First(other => other.Id == barrier).Needs.Any(Fails);

    private bool Happens(Chance chance) => Is(chance is ConditionChance named ? named.Condition : chance);

    private bool Is(object key) => ((_state >> _bits[key]) & 1) == 1;
}
