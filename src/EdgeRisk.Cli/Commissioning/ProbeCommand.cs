using System.CommandLine;
using EdgeRisk.Cli.Terminal;
using EdgeRisk.Field;
using EdgeRisk.Files.Sites;
using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Cli.Commissioning;

internal static class ProbeCommand
{
    public static Command Create()
    {
        var (site, json) = (CommonOptions.Site(), CommonOptions.Json());
        var command = new Command("probe", "Read every signal once and show its raw words, value and quality. Writes nothing; exits with 1 unless all is good") { site, json };
        command.SetAction(async (parsed, cancellation) =>
        {
            var program = SiteFile.Compile(parsed.GetRequiredValue(site));
            var devices = await FieldRuntime.ProbeAsync(program.Site.Wiring, cancellation: cancellation);
            var report = ProbeReport.Of(program, devices, await SignalHints.FindAsync(devices, cancellation));
            if (parsed.GetValue(json))
            {
                Screen.Json(report);
            }
            else
            {
                Print(report);
            }

            return report.Good ? ExitStatus.Done : ExitStatus.Failed;
        });
        return command;
    }

    private static void Print(ProbeReport report)
    {
        var devices = new Listing("Device", "State", "Problem");
        foreach (var device in report.Devices)
        {
            devices.Row(device.Id, device.Answered ? "answers" : Cell.Alarm("no answer"), device.Problem);
        }

        var said = report.Devices.Select(device => device.Problem).ToHashSet();
        var signals = new Listing("Signal", "Device", "Address", "Raw", "Value", "Quality", "Why");
        foreach (var signal in report.Signals)
        {
            var quality = signal.Quality == Quality.Good ? signal.Quality.Word() : Cell.Alarm(signal.Quality.Word());
            var value = signal.Value is { } number ? $"{Figures.Value(number)} {signal.Unit}".TrimEnd() : "";
            var why = signal.Problem is not null && said.Contains(signal.Problem) ? "see its device" : signal.Problem;
            signals.Row(signal.Id, signal.Device, signal.Address, Raw(signal), value, quality, why);
        }

        devices.Print();
        signals.Print();
        PrintPayloads(report);
        PrintHints(report);
        Screen.Line($"Good: {report.Signals.Count(signal => signal.Quality == Quality.Good)} of {Figures.Count(report.Signals.Count, "signal")}.");
    }

    private static void PrintPayloads(ProbeReport report)
    {
        var payloads = new Listing("Signals", "Payload");
        foreach (var message in report.Signals.Where(signal => signal.Payload is not null).GroupBy(signal => signal.Payload, signal => signal.Id))
        {
            payloads.Row(message.Count() == 1 ? message.First() : $"{message.First()} and {message.Count() - 1} more", message.Key);
        }

        payloads.Print();
    }

    private static void PrintHints(ProbeReport report)
    {
        var hints = new Listing("For", "Hint");
        var all = report.Devices.Select(device => (device.Id, device.Hints)).Concat(report.Signals.Select(signal => (signal.Id, signal.Hints)));
        foreach (var (id, hint) in all.SelectMany(one => one.Hints, (one, hint) => (one.Id, hint)))
        {
            hints.Row(id, hint);
        }

        hints.Print();
    }

    private static string Raw(ProbeReport.SignalRow signal)
    {
        var words = string.Join(' ', signal.Words.Select(word => $"0x{word:X4}"));
        return signal.Milliamps is { } current ? $"{words} {current:0.00} mA".TrimStart()
            : signal is { Words: [], Raw: { } raw } ? Figures.Value(raw)
            : words;
    }
}
