namespace EdgeRisk.Method.Frequencies;

/// <summary>PEC D.B.4, 3.5. It calls these probabilities and gives no period; they are read as yearly, like the rest of its chapter.</summary>
internal static class Floods
{
    private static readonly (string Unit, double Floatation, double Buckling)[] Units =
    [
        ("naphtha-tank", 4.75e-3, 0),
        ("gasoline-buffer-tank", 4.96e-3, 0),
        ("gasoline-tank-1", 5.39e-3, 8.07e-4),
        ("gasoline-tank-2", 5.71e-3, 6.16e-3),
        ("acrylonitrile-tank", 4.96e-3, 4.03e-7),
        ("primary-fractionator", 2.97e-7, 6.62e-7),
        ("gasoline-stripper", 0, 0),
        ("quench-column", 0, 0),
        ("debutanizer", 0, 0),
        ("reactor", 0, 0),
        ("stripping-column", 1.45e-7, 0),
        ("buffer-vessel", 0, 0),
    ];

    public static IEnumerable<NamedFrequency> Named => Units.SelectMany(row => new NamedFrequency[]
    {
        new($"flood/{row.Unit}/floatation", row.Floatation, $"PEC D.B.4, 3.5: a flood lifts the {row.Unit.Replace('-', ' ')}"),
        new($"flood/{row.Unit}/buckling", row.Buckling, $"PEC D.B.4, 3.5: a flood buckles the {row.Unit.Replace('-', ' ')}"),
    });
}
