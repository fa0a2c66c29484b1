using EdgeRisk.Model.Words;
using EdgeRisk.Model.Zones;
using Spectre.Console;

namespace EdgeRisk.Cli.Terminal;

/// <summary>A piece of text for the terminal. It is never read as markup or as control codes.</summary>
internal readonly struct Cell(string? text, Style style)
{
    public string Text { get; } = PlainText.OneLine(text ?? "");

    public Style Style => style;

    public static implicit operator Cell(string? text) => new(text, Style.Plain);

    public static Cell Bold(string text) => new(text, new Style(decoration: Decoration.Bold));

    public static Cell Dim(string text) => new(text, new Style(decoration: Decoration.Dim));

    public static Cell Warning(string text) => new(text, new Style(Color.Yellow));

    public static Cell Alarm(string text) => new(text, new Style(Color.Red, decoration: Decoration.Bold));

    public static Cell Of(Zone zone) => zone switch
    {
        Zone.Red => Alarm(zone.Word()),
        Zone.Yellow => Warning(zone.Word()),
        _ => zone.Word(),
    };
}
