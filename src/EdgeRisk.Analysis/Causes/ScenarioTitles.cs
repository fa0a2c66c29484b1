using EdgeRisk.Compiler;
using EdgeRisk.Compiler.BowTies;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Analysis.Causes;

internal static class ScenarioTitles
{
    /// <summary>A scenario in words, after its bow-tie's name: "P-311 seal leak, jet fire".</summary>
    /// <param name="longestBowTie">Cuts the first part, so that the second is not lost where room is short.</param>
    public static string TitleOf(this RiskProgram program, CompiledScenario scenario, int longestBowTie = int.MaxValue)
    {
        var bowTie = program.BowTies[scenario.BowTie].Model;
        return $"{PlainText.Cut(bowTie.Name ?? bowTie.Id, longestBowTie)}, {scenario.Name ?? scenario.Id[(bowTie.Id.Length + 1)..].Replace('-', ' ')}";
    }

    /// <summary>Null when the site file names neither the scenario nor its bow-tie, so that the id says as much.</summary>
    public static string? GivenTitleOf(this RiskProgram program, CompiledScenario scenario) =>
        (scenario.Name ?? program.BowTies[scenario.BowTie].Model.Name) is null ? null : program.TitleOf(scenario);
}
