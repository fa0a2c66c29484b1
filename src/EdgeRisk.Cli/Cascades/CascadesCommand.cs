using System.CommandLine;
using EdgeRisk.Analysis.Cascades;
using EdgeRisk.Cli.Connection;
using EdgeRisk.Cli.Evaluating;
using EdgeRisk.Cli.Terminal;
using EdgeRisk.Files.Sites;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Cli.Cascades;

internal static class CascadesCommand
{
    public static Command Create()
    {
        var site = new Argument<string?>("SITE") { Description = "The site file (YAML); without it, the running service's state now", Arity = ArgumentArity.ZeroOrOne };
        var (set, data, json) = (BarrierSettings.Option(), CommonOptions.Data(), CommonOptions.Json());
        var stories = new Option<int?>("--stories") { Description = $"Stories for each item; {CascadeReport.UsualStories} if left out", HelpName = "N" };
        var links = new Option<bool>("--links") { Description = $"List the links even when there are more than {CascadeTables.UsualLinks}" };
        var command = new Command("cascades", "Rank items by how often they fail with domino effects, with their likeliest stories") { site, set, stories, links, data, json };
        command.SetAction(async (parsed, cancel) =>
        {
            var (settings, count) = (parsed.GetValue(set) ?? [], parsed.GetValue(stories));
            var report = parsed.GetValue(site) is { } path ? FromFile(path, settings, count ?? CascadeReport.UsualStories)
                : settings.Length == 0 && count is null ? await FromServiceAsync(parsed.GetRequiredValue(data), cancel)
                : throw new BadInputException("--set and --stories need a site file, as in 'edgerisk cascades site.yaml --set deluge=0'");
            if (parsed.GetValue(json))
            {
                Screen.Json(report);
            }
            else
            {
                CascadeTables.Print(report, parsed.GetValue(site) is null ? "now" : settings.Length == 0 ? "by design" : $"with {string.Join(", ", settings)}", parsed.GetValue(links));
            }
        });
        return command;
    }

    private static CascadeReport FromFile(string path, string[] settings, int stories)
    {
        if (stories is < 0 or > CascadeReport.MostStories)
        {
            throw new BadInputException($"--stories must be from 0 to {CascadeReport.MostStories}, but is {stories}");
        }

        var program = SiteFile.Compile(path);
        Screen.Warnings(program.Site.Warnings);
        return CascadeReport.Of(program, BarrierSettings.Apply(program, settings), stories);
    }

    private static async Task<CascadeReport> FromServiceAsync(string data, CancellationToken cancel)
    {
        using var service = new ServiceClient(data);
        return await service.GetAsync<CascadeReport>("/api/cascades", cancel);
    }
}
