using System.CommandLine;
using EdgeRisk.Analysis.Advice;
using EdgeRisk.Analysis.Causes;
using EdgeRisk.Cli.Models;
using EdgeRisk.Cli.Terminal;
using EdgeRisk.Compiler;
using EdgeRisk.Files.Sites;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.Benchmarks.Advice;

internal static class AdviceBenchmarks
{
    private static readonly TimeSpan Each = TimeSpan.FromSeconds(1.5);

    public static Command[] All => [Create()];

    private static Command Create()
    {
        var files = new Argument<string[]>("SITE") { Description = "Site files to measure beside the generated one", Arity = ArgumentArity.ZeroOrMore };
        var command = new Command("advice", "All importances and one-failure results, against one evaluation") { files };
        command.SetAction(parsed =>
        {
            var table = new Listing("Site", "Barriers", "One evaluation", "Sweep", "Evaluations", "Whole answer of advise");
            Measure(table, "1,000 bow-ties", SiteCompiler.Compile(SiteFile.Parse(GeneratedSite.Text(1000), "generated.yaml")));
            foreach (var file in parsed.GetValue(files) ?? [])
            {
                Measure(table, file, SiteFile.Compile(file));
            }

            table.Print();
        });
        return command;
    }

    private static void Measure(Listing table, string name, RiskProgram program)
    {
        var (values, weights) = (program.Evaluate(program.DesignFactors()), RiskIndex.Weights(program));
        var (sweep, adviser, design) = (new BarrierSweep(new FactorDependencies(program)), new Adviser(program), Situation.Design(program));
        var one = Timing.Of(() => program.Tape.Evaluate(values), Each).Nanoseconds;
        var all = Timing.Of(() => sweep.Run(values, weights), Each).Nanoseconds;
        var whole = Timing.Of(() => adviser.Advise(design), Each).Nanoseconds;
        table.Row(name, $"{program.Site.Barriers.Count}", Timing.Words(one), Timing.Words(all), $"{all / one:0.0}", Timing.Words(whole));
    }
}
