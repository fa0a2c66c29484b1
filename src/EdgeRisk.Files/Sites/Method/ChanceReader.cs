using EdgeRisk.Files.Sites.Ids;
using EdgeRisk.Files.Yaml;
using EdgeRisk.Method;
using EdgeRisk.Model.BowTies;

namespace EdgeRisk.Files.Sites.Method;

/// <summary>Reads a chance: a number, a point on an ignition curve, the id of a condition, or a placeholder for one of them.</summary>
internal sealed class ChanceReader(Names conditions, MethodSettings settings)
{
    /// <summary>Each call makes a new independent event, unless the value names a condition. Null after a mistake.</summary>
    public Chance? Read(Node? written, string? name = null)
    {
        var value = Placeholder.Unwrap(written);
        if (value is { Scalar: { } text } && (conditions.Contains(text) || text is not [>= '0' and <= '9' or '.' or '-' or '+', ..]))
        {
            return conditions.Resolve(value) is { } condition ? new ConditionChance(condition) : null;
        }

        return Probability(value) is { } probability ? new FixedChance(probability, name) : null;
    }

    public double? Probability(Node? written)
    {
        var value = Placeholder.Unwrap(written);
        if (value?.Entries is null)
        {
            return value?.Probability();
        }

        using var fields = value.Fields();
        return OnCurve(fields, fields.Required("rate-kg-s"));
    }

    /// <summary>The total probability of ignition on the block's <c>curve</c>.</summary>
    public double? OnCurve(Fields fields, Node? rate)
    {
        var curve = Vocabulary.Find(fields.Required("curve"), "ignition curve", settings.IgnitionCurves.Keys, name => name);
        return rate?.Number(0) is { } rateKgS && curve is not null ? settings.IgnitionCurves[curve].At(rateKgS) : null;
    }
}
