using EdgeRisk.Compiler;
using EdgeRisk.Model.Zones;

namespace EdgeRisk.Scan.Frequencies;

/// <summary>The factors, figures and zones under one way of counting the rules.</summary>
internal sealed record Reckoning(double[] Factors, double[] Frequencies, Zone[] Zones)
{
    public static Reckoning For(RiskProgram program) => new(program.DesignFactors(), new double[program.Scenarios.Length], new Zone[program.Scenarios.Length]);
}
