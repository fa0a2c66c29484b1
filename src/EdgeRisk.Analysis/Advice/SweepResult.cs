using EdgeRisk.Engine.Tapes;

namespace EdgeRisk.Analysis.Advice;

/// <summary>What a <see cref="BarrierSweep"/> found.</summary>
internal sealed class SweepResult(int barriers)
{
    /// <summary>Losing an LC1 barrier gives at most tenfold, and less where other causes share the figure. That must count.</summary>
    public const double MuchWorse = 5;

    // Per barrier, over the bow-ties that it bears on. Keeping the others out saves the digits of a small effect in a large site.
    private readonly (double Now, double IfFails, double IfWorks)[] _borne = new (double, double, double)[barriers];

    /// <summary>The weighted sum of the scenarios as they stand.</summary>
    public double Total { get; set; }

    /// <summary>Scenarios that one failed barrier would turn red, or make <see cref="MuchWorse"/> if they are red.</summary>
    public List<(int Barrier, int Scenario, double Frequency)> Reds { get; } = [];

    public void Add(int barrier, double now, double ifFails, double ifWorks)
    {
        ref var borne = ref _borne[barrier];
        borne = (borne.Now + now, borne.IfFails + ifFails, borne.IfWorks + ifWorks);
    }

    public Importance ImportanceOf(int barrier, double pfd)
    {
        var (now, ifFails, ifWorks) = _borne[barrier];
        var rest = Math.Max(0, Total - now);
        return new Importance(pfd, Total, rest + ifFails, rest + ifWorks, ifFails - ifWorks);
    }

    /// <summary>The share of the total that would go if the barrier were perfect.</summary>
    public double FussellVeselyOf(int barrier) => _borne[barrier] is var (now, _, ifWorks) && now != ifWorks ? (now - ifWorks) / Total : 0;
}
