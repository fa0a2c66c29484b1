using System.CommandLine;
using EdgeRisk.Cli.Connection;
using EdgeRisk.Cli.Terminal;
using EdgeRisk.Scan.Operating;

namespace EdgeRisk.Cli.Operating;

internal static class ServiceRequest
{
    /// <summary>Makes a command post one request to the service and print its receipt.</summary>
    public static Command Posting(this Command command, Func<ParseResult, (string Path, object Body)> request)
    {
        var (data, json) = (CommonOptions.Data(), CommonOptions.Json());
        command.Add(data);
        command.Add(json);
        command.SetAction(async (parsed, cancel) =>
        {
            var (path, body) = request(parsed);
            using var service = new ServiceClient(parsed.GetRequiredValue(data));
            Print(await service.PostAsync<Receipt>(path, body, cancel), parsed.GetValue(json));
        });
        return command;
    }

    public static void Print(Receipt receipt, bool json)
    {
        if (json)
        {
            Screen.Json(receipt);
        }
        else
        {
            Screen.Line(receipt.Message);
        }
    }
}
