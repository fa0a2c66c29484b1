namespace EdgeRisk.Files.OpenPsa;

/// <summary>The parametric models of common-cause failure.</summary>
internal static class CommonCause
{
    /// <summary>For each number of members that can fail together, the share of a member's total probability that one such set has.</summary>
    /// <param name="factors">By rising level.</param>
    public static (int Size, double Share)[] Shares(string model, int members, double[] factors)
    {
        switch (model)
        {
            case "beta-factor":
                return [(1, 1 - factors[0]), (members, factors[0])];
            case "MGL":
                // Each factor is the chance that a failure which has spread so far takes one more member.
                var shares = new (int, double)[factors.Length + 1];
                var spread = 1.0;
                for (var i = 0; i < shares.Length; i++)
                {
                    var further = i < factors.Length ? factors[i] : 0;
                    shares[i] = (i + 1, spread * (1 - further) / Choose(members - 1, i));
                    spread *= further;
                }

                return shares;
            case "alpha-factor":
                // The form for tests that are not staggered.
                var meanSize = factors.Select((alpha, i) => (i + 1) * alpha).Sum();
                return [.. factors.Select((alpha, i) => (i + 1, (i + 1) * alpha / meanSize / Choose(members - 1, i)))];
            default:
                return [.. factors.Select((phi, i) => (i + 1, phi))];
        }
    }

    public static double Choose(int n, int k)
    {
        var ways = 1.0;
        for (var i = 1; i <= Math.Min(k, n - k) && double.IsFinite(ways); i++)
        {
            ways = ways * (n - i + 1) / i;
        }

        return ways;
    }
}
