using System.CommandLine;
using EdgeRisk.Cli.Terminal;
using EdgeRisk.Files.Csv;
using EdgeRisk.Files.Sites;
using EdgeRisk.Model.Points;
using EdgeRisk.Model.Words;
using EdgeRisk.Service.Dcs;

namespace EdgeRisk.Cli.Dcs;

internal static class RegistersCommand
{
    public static Command Create()
    {
        var (site, json) = (CommonOptions.Site(), CommonOptions.Json());
        var csv = new Option<bool>("--csv") { Description = "Print CSV, for a DCS tag import" };
        var pins = new Option<bool>("--pins") { Description = "Print a 'pin' block for the site file that fixes every address where it is" };
        var command = new Command("registers", "Print the register map of the Modbus server for the DCS") { site, json, csv, pins };
        command.SetAction(parsed =>
        {
            Action<RegisterMap> print = (parsed.GetValue(json), parsed.GetValue(csv), parsed.GetValue(pins)) switch
            {
                (false, false, false) => PrintTable,
                (true, false, false) => map => Screen.Json(new { map.Check, map.Registers }),
                (false, true, false) => PrintCsv,
                (false, false, true) => PrintPins,
                _ => throw new BadInputException("choose one of --json, --csv and --pins"),
            };
            var loaded = SiteFile.Load(parsed.GetRequiredValue(site));
            print(new RegisterMap(loaded));
            if (loaded.Interfaces.Dcs is null)
            {
                Screen.Message("the server is off until the site file has 'modbus-server: {listen: HOST:PORT}'");
            }
        });
        return command;
    }

    private static string Reference(Register register) => register.Address switch
    {
        null => "none",
        < 9999 => $"{40001 + register.Address}",
        _ => $"{400001 + register.Address}",
    };

    private static void PrintTable(RegisterMap map)
    {
        var table = new Listing("Address", "Reference", "Fixed", "Point", "Meaning");
        foreach (var register in map.Registers)
        {
            table.Row($"{register.Address}", Reference(register), register.Fixed ? "yes" : "no", register.Point, register.Meaning);
        }

        table.Print();
        Screen.Line($"map-check reads {map.Check}.");
    }

    private static void PrintCsv(RegisterMap map)
    {
        using var csv = new CsvExport(Console.Out, ["address", "reference", "fixed", "point", "meaning"]);
        foreach (var register in map.Registers)
        {
            csv.Row($"{register.Address}", Reference(register), register.Fixed ? "yes" : "no", register.Point, register.Meaning);
        }
    }

    private static void PrintPins(RegisterMap map)
    {
        Console.WriteLine("  pin:");
        foreach (var register in map.Registers.Where(register => register.Address >= DcsPoints.FirstPinnable))
        {
            Console.WriteLine($"    '{register.Point.Replace("'", "''")}': {register.Address}");
        }
    }
}
