using System.CommandLine;
using EdgeRisk.Cli.Terminal;
using EdgeRisk.Model.Words;
using EdgeRisk.Service.Access;
using Spectre.Console;

namespace EdgeRisk.Cli.Access;

internal static class OperatorCommand
{
    public static Command Create() => new("operator", "Manage the logins of the page and the API") { Add(), Remove(), List() };

    private static Argument<string> Name() => new("NAME") { Description = "The name that the log will show" };

    private static Command Add()
    {
        var (name, data) = (Name(), CommonOptions.Data());
        var readOnly = new Option<bool>("--read-only") { Description = "For a wall screen or Prometheus: it cannot change anything" };
        var command = new Command("add", "Add a login or change its password, which is asked for or read from standard input") { name, readOnly, data };
        command.SetAction(parsed =>
        {
            var account = Account.Create(parsed.GetRequiredValue(name), ReadPassword(), parsed.GetValue(readOnly));
            new AccountFile(parsed.GetRequiredValue(data)).Set(account);
            Screen.Line($"{account.Name} can log in{(account.ReadOnly ? " to read" : "")}.");
        });
        return command;
    }

    private static Command Remove()
    {
        var (name, data) = (Name(), CommonOptions.Data());
        var command = new Command("remove", "Remove a login and end its sessions") { name, data };
        command.SetAction(parsed =>
        {
            new AccountFile(parsed.GetRequiredValue(data)).Remove(parsed.GetRequiredValue(name));
            Screen.Line($"Removed {parsed.GetRequiredValue(name)}.");
        });
        return command;
    }

    private static Command List()
    {
        var (data, json) = (CommonOptions.Data(), CommonOptions.Json());
        var command = new Command("list", "List the logins") { data, json };
        command.SetAction(parsed =>
        {
            var accounts = new AccountFile(parsed.GetRequiredValue(data)).All();
            if (parsed.GetValue(json))
            {
                Screen.Json(new { Operators = accounts.Select(account => new { account.Name, account.ReadOnly }) });
            }
            else if (accounts.Count == 0)
            {
                Screen.Line("Nobody can log in yet; see 'edgerisk operator add'.");
            }
            else
            {
                accounts.Aggregate(new Listing("Name", "May"), (table, account) => table.Row(account.Name, account.ReadOnly ? "read" : "read and change")).Print();
            }
        });
        return command;
    }

    // Never an argument: those show in ps and in the shell's history.
    private static string ReadPassword()
    {
        if (Console.IsInputRedirected || Console.IsOutputRedirected)
        {
            return Console.In.ReadLine() ?? "";
        }

        var password = Screen.Out.Prompt(new TextPrompt<string>("Password:").Secret(null));
        return password == Screen.Out.Prompt(new TextPrompt<string>("Once more:").Secret(null)) ? password : throw new BadInputException("the two passwords differ");
    }
}
