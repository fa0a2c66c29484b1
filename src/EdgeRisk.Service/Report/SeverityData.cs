namespace EdgeRisk.Service.Report;

/// <summary>What MIRAS step 8 hands to severity modelling, as the labels of a bow-tie's <c>data</c>. Each has other names that count for it.</summary>
internal static class SeverityData
{
    public static IReadOnlyList<string[]> OfEquipment { get; } =
    [
        ["Type", "Equipment type"],
        ["Design pressure", "Rupture pressure"],
        ["Design temperature", "Rupture temperature"],
        ["Liquid height", "Height of liquid"],
        ["Substance"],
        ["State"],
        ["Hazards", "Risk phrases"],
        ["Mass"],
        ["Inflow", "Flow"],
        ["Service temperature", "Operating temperature", "Temperature"],
        ["Service pressure", "Operating pressure", "Pressure"],
        ["Breach location", "Hole location"],
        ["Breach diameter", "Hole diameter"],
        ["Liquid above the breach", "Liquid above the hole"],
        ["Release time", "Release duration"],
        ["Obstacles"],
        ["Mitigation", "Bund"],
    ];

    /// <summary>These are about the whole site, so one bow-tie can give them for all.</summary>
    public static IReadOnlyList<string[]> OfSite { get; } = [["Ignition sources"], ["Wind rose"], ["Weather", "Meteorological conditions"], ["Surroundings"]];

    /// <summary>The usual label of everything wanted that is not given.</summary>
    public static List<string> Missing(IEnumerable<string[]> wanted, IEnumerable<(string Label, string Text)> given)
    {
        var labels = given.Where(datum => !string.IsNullOrWhiteSpace(datum.Text)).Select(datum => datum.Label).ToList();
        return [.. wanted.Where(names => !labels.Exists(label => Means(label, names))).Select(names => names[0])];
    }

    public static bool IsOfSite(string label) => OfSite.Any(names => Means(label, names));

    // Whatever its case and punctuation, and with or without a unit in brackets.
    private static bool Means(string label, string[] names) => names.Any(name => Letters(name).Equals(Letters(label.Split('(', '[')[0]), StringComparison.OrdinalIgnoreCase));

    private static string Letters(string text) => string.Concat(text.Where(char.IsLetter));
}
