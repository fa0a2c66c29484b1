using EdgeRisk.Core.Status;
using EdgeRisk.Core.Words;

namespace EdgeRisk.Service.Drawing;

internal static class ScenarioWords
{
    public static string Figure(ScenarioStatus scenario) => scenario.Frequency is not { } figure ? "no figure yet"
        : scenario.GivenRelease ? $"{Figures.Probability(figure)} given release"
        : $"{Figures.Frequency(figure)} /yr";

    public static string Tooltip(ScenarioStatus scenario) =>
        $"{scenario.Id}, {scenario.Class}: {scenario.Zone.Word()}, {Figure(scenario)}; by design {scenario.DesignZone.Word()}, {Figures.Frequency(scenario.DesignFrequency)} /yr";
}
