using System.CommandLine;
using EdgeRisk.Model.Words;
using EdgeRisk.Scan.Operating;

namespace EdgeRisk.Cli.Operating;

internal static class AlarmCommands
{
    private const string Naming = "An alarm's number in 'edgerisk status', its id, or its subject (a scenario, device or detector group)";

    public static Command[] All => [Ack(), Shelve(), Unshelve()];

    private static Command Ack()
    {
        var alarms = new Argument<string[]>("ALARM") { Description = Naming, Arity = ArgumentArity.ZeroOrMore };
        var all = new Option<bool>("--all") { Description = "Every alarm" };
        return new Command("ack", "Acknowledge alarms: the horn stops, and a latched alarm whose cause has gone is reset") { alarms, all }.Posting(parsed =>
            parsed.GetValue(all) != parsed.GetValue(alarms) is [_, ..]
                ? ("/api/ack", new AckRequest(parsed.GetValue(alarms), parsed.GetValue(all)))
                : throw new BadInputException("name the alarms to acknowledge, or give --all; 'edgerisk status' lists them"));
    }

    private static Command Shelve()
    {
        var alarm = new Argument<string>("ALARM") { Description = Naming };
        var length = new Option<string>("--for") { Description = "How long, such as 30m or 2h", HelpName = "DURATION", Required = true };
        var reason = new Option<string>("--reason") { Description = "Why; it goes into the log", HelpName = "TEXT", Required = true };
        return new Command("shelve", "Keep an alarm silent for a while; it sounds again if it is still there then") { alarm, length, reason }
            .Posting(parsed => ("/api/shelve", new ShelveRequest(parsed.GetValue(alarm), parsed.GetValue(length), parsed.GetValue(reason))));
    }

    private static Command Unshelve()
    {
        var alarm = new Argument<string>("ALARM") { Description = Naming };
        return new Command("unshelve", "End a shelving early") { alarm }.Posting(parsed => ("/api/unshelve", new UnshelveRequest(parsed.GetValue(alarm))));
    }
}
