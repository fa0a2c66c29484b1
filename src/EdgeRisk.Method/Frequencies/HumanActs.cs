namespace EdgeRisk.Method.Frequencies;

/// <summary>PEC D.B.4, 3.2 and 3.3. The errors are top events of fault trees, so the barriers of PEC's plants are already in them.</summary>
internal static class HumanActs
{
    private static readonly (string Id, double PerYear, string What)[] OperatorErrors =
    [
        ("TOP01a", 1.98e-4, "hose release, naphtha"),
        ("TOP01b", 6.24e-5, "hose release, acrylonitrile"),
        ("TOP01c", 1.32e-4, "hose release, gasoline"),
        ("TOP02a", 3.16e-10, "tank overpressure, naphtha"),
        ("TOP02b", 5.01e-11, "tank overpressure, acrylonitrile"),
        ("TOP03a", 2.75e-5, "tanker fire from static, naphtha"),
        ("TOP03b", 8.68e-6, "tanker fire from static, acrylonitrile"),
        ("TOP03c", 1.84e-5, "tanker fire from static, gasoline"),
        ("TOP04a", 9.51e-5, "tanker damaged by low pressure, naphtha"),
        ("TOP04b", 3.00e-5, "tanker damaged by low pressure, acrylonitrile"),
        ("TOP05a", 2.69e-7, "tank overfilled, naphtha"),
        ("TOP05b", 8.48e-8, "tank overfilled, acrylonitrile"),
        ("TOP06", 6.11e-7, "tank overpressure, gasoline"),
        ("TOP07", 1.66e-5, "tank overfilled, gasoline"),
        ("TOP08", 5.00e-5, "tanker damaged by low pressure, gasoline"),
        ("TOP09", 6.40e-7, "furnace explosion, molten metal"),
        ("TOP10", 2.42e-3, "furnace overfilled, molten metal"),
    ];

    public static IEnumerable<NamedFrequency> Named =>
    [
        .. OperatorErrors.Select(error => new NamedFrequency($"operator/{error.Id}", error.PerYear, $"PEC D.B.4, 3.2: {error.What}")),
        new("sabotage/bomb", 1e-6, "PEC D.B.4, 3.3: a bomb empties a tank at once"),
        new("sabotage/attack", 1e-6, "PEC D.B.4, 3.3: an attack makes a 250 mm hole in a tank"),
    ];
}
