using EdgeRisk.Core.Compilation;
using EdgeRisk.Core.Status;
using EdgeRisk.Core.Words;
using EdgeRisk.Service.Drawing;
using static EdgeRisk.Service.Report.Html;

namespace EdgeRisk.Service.Report;

/// <summary>MIRAS step 8: a sheet for each critical event that has reference scenarios, with what is known and what is still missing.</summary>
internal static class SeveritySection
{
    public static IEnumerable<Tag?> Write(RiskProgram program, IReadOnlyList<ScenarioStatus> reference)
    {
        var ofSite = program.Site.BowTies.SelectMany(bowTie => bowTie.Data).Where(datum => SeverityData.IsOfSite(datum.Label)).Distinct().ToList();
        yield return Note("What MIRAS step 8 hands on with each reference scenario. Give what is missing under a bow-tie's 'data' in the site file, and 'none' for what does not apply.");
        yield return new Tag("article").Add(Text("h3", "The site"), Facts(ofSite), Missing(SeverityData.Missing(SeverityData.OfSite, ofSite)));

        var byId = reference.ToDictionary(scenario => scenario.Id);
        foreach (var bowTie in program.BowTies)
        {
            if (bowTie.Scenarios.Where(scenario => byId.ContainsKey(scenario.Id)).ToList() is [_, ..] scenarios)
            {
                var barriers = scenarios.SelectMany(scenario => scenario.Factors).Distinct().Order().Select(factor => program.Factors[factor]).Where(factor => factor.Kind == FactorKind.Barrier);
                yield return Sheet(program, bowTie, [.. barriers], scenarios.Select(scenario => byId[scenario.Id]));
            }
        }
    }

    private static Tag Sheet(RiskProgram program, CompiledBowTie bowTie, List<Factor> barriers, IEnumerable<ScenarioStatus> scenarios) => new Tag("article").Add(
        Text("h3", bowTie.Model.Name ?? bowTie.Model.Id),
        new Tag("div", "beside").Add(
            Facts(
            [
                ("Critical event", $"{bowTie.Model.Id}, {Figures.Frequency(program.DesignValues[bowTie.Slot])} per year"),
                ("Barriers", barriers.Count == 0 ? "none" : string.Join(", ", barriers.Select(barrier => barrier.Name ?? barrier.Id))),
                .. bowTie.Model.Data.Where(datum => !SeverityData.IsOfSite(datum.Label)),
            ]),
            Table(["Reference scenario", "Class", "Zone", "#Per year"], scenarios.Select(BowTieSection.Row))),
        Missing(SeverityData.Missing(SeverityData.OfEquipment, bowTie.Model.Data)));

    private static Tag Missing(List<string> labels) => labels.Count == 0 ? Note("Nothing is missing.") : Text("p", $"Still missing: {string.Join(", ", labels)}.", "caution");
}
