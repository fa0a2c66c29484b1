namespace EdgeRisk.Compiler.Cascades.Solving;

/// <summary>The first wave of a story.</summary>
/// <param name="Weight">What it counts for when several first waves are solved as one sum.</param>
/// <param name="Damage">Per item, the independent probability that it fails in this wave.</param>
internal sealed record FirstWave(double Weight, double[] Damage)
{
    public int[] Struck { get; } = [.. Enumerable.Range(0, Damage.Length).Where(item => Damage[item] > 0)];

    public static FirstWave On(IEnumerable<int> items, int count, double weight = 1)
    {
        var damage = new double[count];
        foreach (var item in items)
        {
            damage[item] = 1;
        }

        return new FirstWave(weight, damage);
    }
}
