using System.CommandLine;
using EdgeRisk.Cli.Terminal;
using EdgeRisk.Model.Settings;
using EdgeRisk.Service.Hosting;
using EdgeRisk.Service.Web;

namespace EdgeRisk.Cli.Running;

internal static class RunCommand
{
    public static Option<ListenAddress?> Listen() => new("--listen")
    {
        Description = $"Where the page and the API listen; {PageServer.Usual} unless the site file says otherwise",
        HelpName = "HOST:PORT",
        CustomParser = given =>
        {
            var address = ListenAddress.Parse(given.Tokens[0].Value);
            if (address is null)
            {
                given.AddError($"--listen must be {ListenAddress.Hint}, but is '{given.Tokens[0].Value}'");
            }

            return address;
        },
    };

    public static Command Create()
    {
        var (site, data, listen) = (CommonOptions.Site(), CommonOptions.Data(), Listen());
        var command = new Command("run", "Watch a site: poll its devices, alarm and log, until stopped") { site, data, listen };
        command.SetAction((parsed, stop) => EdgeRiskService.RunAsync(
            new ServiceOptions(parsed.GetRequiredValue(site), parsed.GetRequiredValue(data)) { Listen = parsed.GetValue(listen) }, alongside: null, stop));
        return command;
    }
}
