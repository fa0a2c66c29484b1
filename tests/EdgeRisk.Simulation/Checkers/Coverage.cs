namespace EdgeRisk.Simulation.Checkers;

/// <summary>How often each checked situation arose. A check whose situation never arises proves nothing.</summary>
internal sealed class Coverage
{
    private readonly long[] _counts = new long[Enum.GetValues<Occasion>().Length];

    public IEnumerable<(Occasion Occasion, long Count)> Counts => Enum.GetValues<Occasion>().Zip(_counts);

    public IEnumerable<Occasion> NeverArose => Counts.Where(counted => counted.Count == 0).Select(counted => counted.Occasion);

    public void Count(Occasion occasion) => _counts[(int)occasion]++;

    public void Add(Coverage other)
    {
        foreach (var (occasion, count) in other.Counts)
        {
            _counts[(int)occasion] += count;
        }
    }
}
