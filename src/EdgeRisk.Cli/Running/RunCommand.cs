using System.CommandLine;
using EdgeRisk.Cli.Terminal;
using EdgeRisk.Service.Hosting;

namespace EdgeRisk.Cli.Running;

internal static class RunCommand
{
    public static Option<string> Listen() => new("--listen") { Description = "Where the page and the API listen; loopback unless told otherwise", HelpName = "HOST:PORT" };

    public static Command Create()
    {
        var (site, data, listen) = (CommonOptions.Site(), CommonOptions.Data(), Listen());
        var command = new Command("run", "Watch a site: poll its devices, alarm and log, until stopped") { site, data, listen };
        command.SetAction((parsed, stop) => EdgeRiskService.RunAsync(
            new ServiceOptions(parsed.GetRequiredValue(site), parsed.GetRequiredValue(data)) { Listen = parsed.GetValue(listen) }, alongside: null, stop));
        return command;
    }
}
