using EdgeRisk.Analysis.Status;
using EdgeRisk.Compiler;
using EdgeRisk.Compiler.BowTies;
using EdgeRisk.Model.BowTies;
using EdgeRisk.Model.Words;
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
                yield return Sheet(program, bowTie, scenarios.Select(scenario => byId[scenario.Id]));
            }
        }
    }

    private static Tag Sheet(RiskProgram program, CompiledBowTie bowTie, IEnumerable<ScenarioStatus> scenarios) => new Tag("article").Add(
        Text("h3", bowTie.Model.Name ?? bowTie.Model.Id),
        new Tag("div", "beside").Add(
            Facts(
            [
                ("Critical event", $"{bowTie.Model.Id}, {Figures.Frequency(program.DesignValues[bowTie.Slot])} per year"),
                ("Barriers after it", string.Join(", ", BarriersIn(bowTie.Model.Consequences).Distinct().Select(id => program.Site.Barriers[program.BarrierNumbers[id]].Name ?? id).DefaultIfEmpty("none"))),
                .. bowTie.Model.Data.Where(datum => !SeverityData.IsOfSite(datum.Label)),
            ]),
            Table(["Reference scenario", "Class", "Zone", "#Per year"], scenarios.Select(BowTieSection.Row))),
        Missing(SeverityData.Missing(SeverityData.OfEquipment, bowTie.Model.Data)));

    private static IEnumerable<string> BarriersIn(Consequence? tree) => tree switch
    {
        BarrierFork fork => [fork.Barrier, .. BarriersIn(fork.Works), .. BarriersIn(fork.Fails)],
        ChanceFork fork => [.. BarriersIn(fork.Then), .. BarriersIn(fork.Else)],
        Together together => together.Branches.SelectMany(BarriersIn),
        _ => [],
    };

    private static Tag Missing(List<string> labels) => labels.Count == 0 ? Note("Nothing is missing.") : Text("p", $"Still missing: {string.Join(", ", labels)}.", "caution");
}
