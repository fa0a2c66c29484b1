using System.Text.Json;
using EdgeRisk.Core.Words;
using Spectre.Console;

namespace EdgeRisk.Cli.Terminal;

/// <summary>Results go to standard output and messages to standard error. Colour and wrapping are for terminals only.</summary>
internal static class Screen
{
    private static readonly Lazy<IAnsiConsole> Output = new(Open);

    public static IAnsiConsole Out => Output.Value;

    public static void Message(string text) => Console.Error.WriteLine($"edgerisk: {PlainText.OneLine(text)}");

    /// <summary>Lines that already name their place.</summary>
    public static void Warnings(IEnumerable<string> warnings)
    {
        foreach (var warning in warnings)
        {
            Console.Error.WriteLine(PlainText.OneLine(warning));
        }
    }

    public static void Json<T>(T value) => Console.WriteLine(JsonSerializer.Serialize(value, Core.Words.Json.Indented));

    public static void Line(params ReadOnlySpan<Cell> parts)
    {
        foreach (var part in parts)
        {
            Out.Write(new Text(part.Text, part.Style));
        }

        Out.WriteLine();
    }

    private static IAnsiConsole Open()
    {
        var plain = Console.IsOutputRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb";
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Ansi = plain ? AnsiSupport.No : AnsiSupport.Yes,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        if (Console.IsOutputRedirected || console.Profile.Width < 20)
        {
            // One row stays one line for grep.
            console.Profile.Width = 100_000;
        }

        return console;
    }
}
