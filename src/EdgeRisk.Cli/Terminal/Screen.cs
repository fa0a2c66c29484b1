using System.Text.Json;
using EdgeRisk.Model.Words;
using Spectre.Console;

namespace EdgeRisk.Cli.Terminal;

/// <summary>Results go to standard output and messages to standard error. Colour and wrapping are for terminals only.</summary>
internal static class Screen
{
    private static IAnsiConsole? s_out;

    public static IAnsiConsole Out => s_out ??= Open();

    /// <summary>Gives what would have been printed, colours included, so that a live view can fit it to the window.</summary>
    public static string Capture(Action print)
    {
        using var text = new StringWriter();
        var usual = Out;
        s_out = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Ansi = usual.Profile.Capabilities.Ansi ? AnsiSupport.Yes : AnsiSupport.No,
            ColorSystem = (ColorSystemSupport)usual.Profile.Capabilities.ColorSystem,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            Out = new AnsiConsoleOutput(text),
        });
        s_out.Profile.Width = Console.IsOutputRedirected ? usual.Profile.Width : Math.Max(20, Console.WindowWidth);
        try
        {
            print();
            return text.ToString();
        }
        finally
        {
            s_out = usual;
        }
    }

    public static void Message(string text) => Console.Error.WriteLine($"edgerisk: {PlainText.OneLine(text)}");

    /// <summary>Lines that already name their place.</summary>
    public static void Warnings(IEnumerable<string> warnings)
    {
        foreach (var warning in warnings)
        {
            Console.Error.WriteLine(PlainText.OneLine(warning));
        }
    }

    public static void Json<T>(T value) => Console.WriteLine(JsonSerializer.Serialize(value, Model.Words.Json.Indented));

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
