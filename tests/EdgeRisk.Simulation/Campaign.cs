using EdgeRisk.Simulation.Checkers;

namespace EdgeRisk.Simulation;

/// <summary>Plays seed after seed, on several cores, until enough steps have run or enough has gone wrong.</summary>
internal sealed class Campaign(int firstSeed, long steps, int? onlyRule = null)
{
    private readonly Lock _lock = new();

    public Coverage Coverage { get; } = new();

    public long Steps { get; private set; }

    public int Stories { get; private set; }

    /// <summary>The first story that broke a rule in each way.</summary>
    public Dictionary<Occasion, (Story Story, RuleBrokenException Broken)> Failures { get; } = [];

    public void Run(int cores, int mostFailures) => Parallel.For(0, cores, _ =>
    {
        while (TakeSeed(mostFailures) is { } seed)
        {
            var (story, coverage) = (new Story(seed, onlyRule: onlyRule), new Coverage());
            var (played, broken) = story.Play(coverage);
            lock (_lock)
            {
                Steps += played;
                Coverage.Add(coverage);
                if (broken is not null)
                {
                    Failures.TryAdd(broken.Occasion, (story, broken));
                }
            }
        }
    });

    private int? TakeSeed(int mostFailures)
    {
        lock (_lock)
        {
            return Steps < steps && Failures.Count < mostFailures ? firstSeed + Stories++ : null;
        }
    }
}
