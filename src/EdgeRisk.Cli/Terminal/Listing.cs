using Spectre.Console;

namespace EdgeRisk.Cli.Terminal;

/// <summary>An aligned table. Only the last column wraps, so put the long text there.</summary>
internal sealed class Listing(params string[] headings)
{
    private const int Gap = 2;
    private const int NarrowestLastColumn = 24;

    private readonly List<Cell[]> _rows = [[.. headings.Select(Cell.Bold)]];

    public Listing Row(params Cell[] cells)
    {
        _rows.Add(cells);
        return this;
    }

    /// <summary>Prints the table and an empty line, or nothing when it has no rows.</summary>
    public void Print()
    {
        if (_rows.Count == 1)
        {
            return;
        }

        var widths = headings.SkipLast(1).Select((_, column) => _rows.Max(row => row[column].Text.GetCellWidth()) + Gap).ToArray();
        var indent = widths.Sum();
        var room = Screen.Out.Profile.Width - indent - 1;
        foreach (var row in _rows)
        {
            var filled = Array.FindLastIndex(row, cell => cell.Text.Length > 0);
            var lines = Wrap(row[^1].Text, room < NarrowestLastColumn ? int.MaxValue : room).Select(line => new Cell(line, row[^1].Style)).ToList();
            var padded = widths.SelectMany((width, column) =>
                new Cell[] { row[column], new string(' ', column < filled ? width - row[column].Text.GetCellWidth() : 0) });
            Screen.Line([.. padded, lines[0]]);
            foreach (var line in lines.Skip(1))
            {
                Screen.Line(new string(' ', indent), line);
            }
        }

        Screen.Line();
    }

    private static IEnumerable<string> Wrap(string text, int room)
    {
        while (text.Length > room && text.LastIndexOf(' ', room) is > 0 and var space)
        {
            yield return text[..space];
            text = text[(space + 1)..];
        }

        yield return text;
    }
}
