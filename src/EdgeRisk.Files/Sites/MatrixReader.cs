using EdgeRisk.Files.Yaml;
using EdgeRisk.Model.Zones;

namespace EdgeRisk.Files.Sites;

internal static class MatrixReader
{
    public static RiskMatrix Read(Node? matrix)
    {
        using var classes = matrix?.Fields();
        var rows = new List<ZoneEdges>();
        (ConsequenceClass Class, double? Yellow, double? Red) milder = default;
        foreach (var consequence in Enum.GetValues<ConsequenceClass>())
        {
            using var row = classes?.Required(consequence.ToString())?.Fields();
            var (yellow, red) = (Edge(row, "yellow", milder.Class, milder.Yellow), Edge(row, "red", milder.Class, milder.Red));
            if (yellow > red)
            {
                row!["yellow"]!.Error($"the matrix is out of order: {consequence} turns yellow at {yellow:0.##e0}, after it turns red at {red:0.##e0}; yellow is the lower frequency");
            }

            rows.Add(new ZoneEdges(yellow ?? 0, red ?? 0));
            milder = (consequence, yellow > red ? null : yellow, yellow > red ? null : red);
        }

        return new RiskMatrix([.. rows]);
    }

    private static double? Edge(Fields? row, string zone, ConsequenceClass milder, double? milderEdge)
    {
        var node = row?.Required(zone);
        var edge = node?.Number(0, CauseReader.HighestFrequency);
        if (edge == 0)
        {
            node!.Error($"'{zone}' must be above 0, or even an impossible scenario would be {zone}");
            return null;
        }

        if (edge > milderEdge)
        {
            node!.Error($"the matrix is out of order: this class turns {zone} at {edge:0.##e0}, later than the milder {milder} at {milderEdge:0.##e0}; a worse class needs the same or a lower frequency");
        }

        return edge;
    }
}
