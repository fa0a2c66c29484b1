using System.CommandLine;
using EdgeRisk.Analysis.Status;
using EdgeRisk.Cli.Terminal;
using EdgeRisk.Files.Problems;
using EdgeRisk.Files.Sites;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Cli.Sites;

internal static class CheckCommand
{
    public static Command Create()
    {
        var (site, json) = (CommonOptions.Site(), CommonOptions.Json());
        var command = new Command("check", "Report every mistake in a site file, with its line and column") { site, json };
        command.SetAction(parsed => parsed.GetValue(json) ? CheckForPrograms(parsed.GetRequiredValue(site)) : Check(parsed.GetRequiredValue(site)));
        return command;
    }

    private static int Check(string path)
    {
        var program = SiteFile.Compile(path);
        var site = program.Site;
        Screen.Warnings(site.Warnings);
        Screen.Line(
            $"{path} is sound: {Figures.Count(site.BowTies.Count, "bow-tie")}, {Figures.Count(program.Scenarios.Length, "scenario")}, "
            + (site.Domino.Items.Count == 0 ? "" : $"{Figures.Count(site.Domino.Items.Count, "domino item")}, ")
            + $"{Figures.Count(site.Barriers.Count, "barrier")}, {Figures.Count(site.Wiring.Signals.Count, "signal")}. By design the site is ",
            Cell.Of(Evaluation.Of(program, program.DesignFactors()).Zone),
            ".");
        return ExitStatus.Done;
    }

    private static int CheckForPrograms(string path)
    {
        try
        {
            Report([], SiteFile.Compile(path).Site.Warnings);
            return ExitStatus.Done;
        }
        catch (BadFileException error)
        {
            Report([.. error.Problems.Where(problem => !problem.IsWarning)], error.Problems.Where(problem => problem.IsWarning).Select(problem => problem.ToString()));
            throw;
        }
    }

    private static void Report(Problem[] errors, IEnumerable<string> warnings) => Screen.Json(new
    {
        Ok = errors.Length == 0,
        Errors = errors.Select(error => new { error.Place.File, error.Place.Line, error.Place.Column, error.Message }),
        Warnings = warnings,
    });
}
