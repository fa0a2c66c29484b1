namespace EdgeRisk.Benchmarks.Service;

internal static class Samples
{
    /// <summary>By nearest rank.</summary>
    public static double Percentile(this IReadOnlyCollection<double> samples, double percent) =>
        samples.Order().ElementAt((int)Math.Ceiling(samples.Count * percent / 100) - 1);
}
