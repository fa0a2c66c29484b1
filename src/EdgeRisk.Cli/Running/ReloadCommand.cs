using System.CommandLine;
using EdgeRisk.Cli.Connection;
using EdgeRisk.Cli.Operating;
using EdgeRisk.Cli.Terminal;
using EdgeRisk.Model.Words;
using EdgeRisk.Scan.Operating;

namespace EdgeRisk.Cli.Running;

internal static class ReloadCommand
{
    // Compiling a large site on a small controller.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    public static Command Create()
    {
        var (data, json) = (CommonOptions.Data(), CommonOptions.Json());
        var command = new Command("reload", "Swap in the changed site file without stopping; a bad file leaves the old one running") { data, json };
        command.SetAction(async (parsed, cancel) =>
        {
            using var service = new ServiceClient(parsed.GetRequiredValue(data));
            try
            {
                ServiceRequest.Print(await service.PostAsync<Receipt>("/api/reload", new { }, cancel, Patience), parsed.GetValue(json));
                return ExitStatus.Done;
            }
            catch (BadInputException error)
            {
                Screen.Warnings(error.Message.Split('\n'));
                Screen.Message("not reloaded; the service goes on with the site as it was");
                return ExitStatus.BadInput;
            }
        });
        return command;
    }
}
