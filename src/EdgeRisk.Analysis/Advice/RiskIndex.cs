using EdgeRisk.Compiler;
using EdgeRisk.Compiler.BowTies;

namespace EdgeRisk.Analysis.Advice;

/// <summary>
/// One figure for a whole site: the sum over scenarios of frequency / red edge. The site's own matrix so weighs the
/// classes against each other, and a scenario on the edge of red counts 1.
/// </summary>
internal static class RiskIndex
{
    public static double WeightOf(RiskProgram program, CompiledScenario scenario) => 1 / program.Site.Matrix[scenario.Class].Red;

    public static double[] Weights(RiskProgram program) => [.. program.Scenarios.Select(scenario => WeightOf(program, scenario))];

    public static double Of(RiskProgram program, Outlook[] outlooks) =>
        program.Scenarios.Zip(outlooks, (scenario, outlook) => outlook.Frequency * WeightOf(program, scenario)).Sum();
}
