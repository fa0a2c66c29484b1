using System.CommandLine;
using EdgeRisk.Cli.Connection;
using EdgeRisk.Cli.Terminal;
using EdgeRisk.Core.Operating;
using EdgeRisk.Core.Words;

namespace EdgeRisk.Cli.Running;

internal static class ReloadCommand
{
    // Compiling a large site on a small controller.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    public static Command Create()
    {
        var data = CommonOptions.Data();
        var command = new Command("reload", "Swap in the changed site file without stopping; a bad file leaves the old one running") { data };
        command.SetAction(async (parsed, cancel) =>
        {
            using var service = new ServiceClient(parsed.GetRequiredValue(data));
            try
            {
                Screen.Line((await service.PostAsync<Receipt>("/api/reload", new { }, cancel, Patience)).Message);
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
