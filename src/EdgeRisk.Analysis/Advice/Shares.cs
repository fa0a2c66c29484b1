using System.Numerics;

namespace EdgeRisk.Analysis.Advice;

/// <summary>
/// Shares a scenario's move from design among its impairments. Each gets what it adds, averaged over every order in
/// which they could have come: its Shapley value. So the parts add up to the move, and none is blamed for coming last.
/// </summary>
internal static class Shares
{
    private const int MostExact = 16;
    private const int MostOrders = 2000;
    private const long MostWork = 50_000_000;

    /// <summary>Leaves the sandbox as it found it, with all of <paramref name="impairments"/> in force.</summary>
    /// <param name="cost">The work of one evaluation.</param>
    public static (double[] Parts, bool Exact) Of(RepairSandbox sandbox, int scenario, int[] impairments, int cost)
    {
        var exact = impairments.Length <= 2 || (impairments.Length <= MostExact && ((long)cost << impairments.Length) <= MostWork);
        var parts = exact ? OverAllOrders(sandbox, scenario, impairments)
            : OverSomeOrders(sandbox, scenario, impairments, (int)Math.Clamp(MostWork / cost / impairments.Length, 1, MostOrders));
        sandbox.SetRepaired(impairments, false);
        return (parts, exact);
    }

    private static double[] OverAllOrders(RepairSandbox sandbox, int scenario, int[] impairments)
    {
        var count = impairments.Length;
        var figures = new double[1 << count];
        for (var present = 0; present < figures.Length; present++)
        {
            for (var i = 0; i < count; i++)
            {
                sandbox.SetRepaired(impairments[i], (present & (1 << i)) == 0);
            }

            figures[present] = sandbox[scenario].Frequency;
        }

        // The share of all orders in which one given set of this size comes first, and one given impairment next.
        var chances = new double[count];
        for (var size = 0; size < count; size++)
        {
            chances[size] = size == 0 ? 1.0 / count : chances[size - 1] * size / (count - size);
        }

        return
        [
            .. Enumerable.Range(0, count).Select(i => Enumerable.Range(0, figures.Length).Where(before => (before & (1 << i)) == 0)
                .Sum(before => chances[BitOperations.PopCount((uint)before)] * (figures[before | (1 << i)] - figures[before]))),
        ];
    }

    private static double[] OverSomeOrders(RepairSandbox sandbox, int scenario, int[] impairments, int orders)
    {
        // A fixed seed: the same state must give the same answer.
        var random = new Random(1);
        var order = Enumerable.Range(0, impairments.Length).ToArray();
        var parts = new double[impairments.Length];
        for (var round = 0; round < orders; round++)
        {
            random.Shuffle(order);
            sandbox.SetRepaired(impairments, true);
            foreach (var i in order)
            {
                var before = sandbox[scenario].Frequency;
                sandbox.SetRepaired(impairments[i], false);
                parts[i] += (sandbox[scenario].Frequency - before) / orders;
            }
        }

        return parts;
    }
}
