using System.CommandLine;
using EdgeRisk.Compiler;
using EdgeRisk.Model.Barriers;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Cli.Evaluating;

/// <summary>The option <c>--set BARRIER=LC</c>.</summary>
internal static class BarrierSettings
{
    public static Option<string[]> Option() => new("--set") { Description = "Take a barrier at this level of confidence; may be repeated", HelpName = "BARRIER=LC" };

    public static (string Barrier, double Lc) Parse(string setting) =>
        setting.Split('=') is [var barrier, var text] && double.TryParse(text, System.Globalization.NumberStyles.Float, null, out var lc) && lc is >= 0 and <= Confidence.HighestLc
            ? (barrier.Trim(), lc)
            : throw new BadInputException($"--set takes BARRIER=LC with an LC from 0 to {Confidence.HighestLc}, such as foam=0 or foam=1.5, but got '{setting}'");

    public static double[] Apply(RiskProgram program, IEnumerable<string> settings)
    {
        var factors = program.DesignFactors();
        foreach (var (barrier, lc) in settings.Select(Parse))
        {
            factors[program.Barrier(barrier)] = Confidence.PfdOf(lc);
        }

        return factors;
    }
}
