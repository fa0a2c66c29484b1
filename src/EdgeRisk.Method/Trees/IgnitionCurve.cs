namespace EdgeRisk.Method.Trees;

/// <summary>The probability that a release ignites, at once or later, by its rate.</summary>
/// <param name="points">In rising order of rate; all figures are above 0.</param>
internal sealed class IgnitionCurve(params (double RateKgS, double Probability)[] points)
{
    public IReadOnlyList<(double RateKgS, double Probability)> Points => points;

    /// <summary>IP-UKOOA's curves, read at second hand.</summary>
    public static Dictionary<string, IgnitionCurve> Defaults() => new(StringComparer.OrdinalIgnoreCase)
    {
        ["small-plant-gas"] = new((0.1, 0.0011), (1, 0.0025), (3, 0.014), (499, 0.6)),
        ["small-plant-liquid"] = new((0.1, 0.0011), (1, 0.0024), (100, 0.1)),
        ["large-plant-gas"] = new((0.1, 0.0011), (1, 0.0025), (100, 0.25), (260, 0.65)),
        ["large-plant-liquid"] = new((0.1, 0.0011), (1, 0.0025), (100, 0.12), (110, 0.13)),
        ["tank-liquid"] = new((0.1, 0.00105), (1, 0.00125), (7, 0.0027), (49, 0.015)),
        ["rural-pipe-gas"] = new((0.1, 0.0011), (10, 0.002), (1000, 0.08), (23409, 1)),
    };

    /// <summary>Parts a total into a tree's two forks. The second is asked only of what did not ignite at once.</summary>
    public static (double Immediate, double Delayed) Split(double total, double immediateShare)
    {
        var immediate = total * immediateShare;
        return (immediate, immediate < 1 ? (total - immediate) / (1 - immediate) : 0);
    }

    /// <summary>Straight lines on log-log axes, and level beyond the ends.</summary>
    public double At(double rateKgS)
    {
        var above = Array.FindIndex(points, point => point.RateKgS > rateKgS);
        if (above <= 0)
        {
            return (above == 0 ? points[0] : points[^1]).Probability;
        }

        var (low, high) = (points[above - 1], points[above]);
        var along = Math.Log(rateKgS / low.RateKgS) / Math.Log(high.RateKgS / low.RateKgS);
        return low.Probability * Math.Pow(high.Probability / low.Probability, along);
    }
}
