using System.Runtime.CompilerServices;
using EdgeRisk.Model.Zones;
using EdgeRisk.Scan.Frequencies;
using EdgeRisk.Scan.State;

namespace EdgeRisk.Scan.Zones;

/// <summary>Holds a red scenario as it is now against its cover: as it stood when it was answered. Owned by the scan thread.</summary>
internal sealed class CoverCheck(ScanState state, LiveEvaluation evaluation, RedCovers covers)
{
    private const double Tenfold = 10 * (1 - 1e-9);

    // A barrier matters to a scenario when its loss adds at least 1% to the figure.
    private const double Matters = 1.01;

    private readonly double[] _designs = state.Program.DesignFactors();
    private readonly int[] _uncovered = new int[state.Program.Site.Barriers.Count];

    /// <summary>Counts the runs of the tape, which is what a check can cost.</summary>
    public long TapeRuns { get; private set; }

    public bool IsReal(int scenario) => evaluation.Known.Zones[scenario] == Zone.Red;

    public bool HasRedFigure(int scenario) => IsReal(scenario) || evaluation.Shown.Zones[scenario] == Zone.Red;

    /// <summary>Makes the cover what the scenario is now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Cover(int scenario)
    {
        var (shown, known, designs) = (state.Factors, evaluation.Known.Factors, _designs);
        var barriers = covers.BarriersOf(scenario);
        var covered = covers.LossesOf(scenario);
        for (var place = 0; place < barriers.Length; place++)
        {
            var barrier = barriers[place];
            covered[place] = LossOf(shown[barrier], known[barrier], designs[barrier]);
        }

        covers.Figures[scenario] = FiguresOf(scenario);
    }

    /// <summary>By good data alone.</summary>
    public Worsening ReallyWorse(int scenario)
    {
        var covered = covers.Figures[scenario].KnownFigure;
        var wasReal = state.Program.ZoneOf(state.Program.Scenarios[scenario], covered) == Zone.Red;
        return IsReal(scenario) && !wasReal ? new(Worse.ProvedReal) : Compare(scenario, evaluation.Known, covered, Loss.Known);
    }

    /// <summary>With what is assumed counted in.</summary>
    public Worsening WorseAsShown(int scenario) => Compare(scenario, evaluation.Shown, covers.Figures[scenario].Figure, Loss.Assumed);

    public bool IsBetter(int scenario)
    {
        var (covered, now, regained) = (covers.Figures[scenario], FiguresOf(scenario), Loss.None);
        var barriers = covers.BarriersOf(scenario);
        for (var place = 0; place < barriers.Length; place++)
        {
            regained |= covers.LossesOf(scenario)[place] & ~LossOf(barriers[place]);
        }

        return regained != Loss.None || now.Figure * Matters < covered.Figure || now.KnownFigure * Matters < covered.KnownFigure;
    }

    /// <summary>Takes out of the cover whatever is better now.</summary>
    public void Narrow(int scenario)
    {
        var (covered, now) = (covers.Figures[scenario], FiguresOf(scenario));
        var barriers = covers.BarriersOf(scenario);
        for (var place = 0; place < barriers.Length; place++)
        {
            covers.LossesOf(scenario)[place] &= LossOf(barriers[place]);
        }

        covers.Figures[scenario] = new(Math.Min(now.Figure, covered.Figure), Math.Min(now.KnownFigure, covered.KnownFigure));
    }

    /// <summary>Differs when anything that the scenario's figure rests on does.</summary>
    public ulong Fingerprint(int scenario)
    {
        const ulong Prime = 0x100_0000_01B3;
        var print = 1UL;
        foreach (var factor in state.Program.Scenarios[scenario].Factors)
        {
            print = ulong.RotateLeft((print ^ BitConverter.DoubleToUInt64Bits(state.Factors[factor])) * Prime, 29);
            print = ulong.RotateLeft((print ^ BitConverter.DoubleToUInt64Bits(evaluation.Known.Factors[factor])) * Prime, 29);
        }

        return print;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Loss LossOf(double shown, double known, double design) =>
        (Loss)((shown > design ? 1 : 0) | ((shown >= 1 ? 1 : 0) << 1) | ((known > design ? 1 : 0) << 2) | ((known >= 1 ? 1 : 0) << 3));

    private Loss LossOf(int barrier) => LossOf(state.Factors[barrier], evaluation.Known.Factors[barrier], _designs[barrier]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private CoveredFigures FiguresOf(int scenario) =>
        new(double.MaxNative(state.Frequencies[scenario], evaluation.Known.Frequencies[scenario]), evaluation.Known.Frequencies[scenario]);

    // A loss that nobody has answered may not matter yet, as behind another barrier that is out. It sounds once it does.
    private Worsening Compare(int scenario, Reckoning reckoning, double covered, Loss losses)
    {
        if (reckoning.Zones[scenario] != Zone.Red)
        {
            return default;
        }

        var (figure, count) = (reckoning.Frequencies[scenario], 0);
        var barriers = covers.BarriersOf(scenario);
        for (var place = 0; place < barriers.Length; place++)
        {
            if ((LossOf(barriers[place]) & ~covers.LossesOf(scenario)[place] & losses) != Loss.None)
            {
                _uncovered[count++] = barriers[place];
            }
        }

        int? only = count == 1 ? _uncovered[0] : null;
        if (figure < covered * Tenfold)
        {
            return count > 0 && Matter(_uncovered.AsSpan(0, count), scenario, reckoning) ? new(Worse.FurtherLoss, only) : default;
        }

        // A loss that is only assumed is named without a run of the tape, which counts when a lost device raises a thousand figures at once.
        var isBystander = only is { } barrier && (LossOf(barrier) & Loss.Known) != Loss.None && !Matter([barrier], scenario, reckoning);
        return new(Worse.Tenfold, isBystander ? null : only);
    }

    private bool Matter(ReadOnlySpan<int> barriers, int scenario, Reckoning reckoning)
    {
        TapeRuns++;
        return reckoning.Frequencies[scenario] >= evaluation.FigureWithout(barriers, scenario, reckoning) * Matters;
    }
}
