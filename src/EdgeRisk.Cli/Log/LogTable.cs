using EdgeRisk.Analysis.Log;
using EdgeRisk.Cli.Terminal;
using EdgeRisk.Model.Words;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace EdgeRisk.Cli.Log;

/// <summary>The log for people. It prints as entries arrive, so unlike a <see cref="Listing"/> its columns may widen on the way.</summary>
/// <param name="plain">Takes the rows, one a line, when the output is not a terminal.</param>
internal sealed class LogTable(TextWriter plain)
{
    private const int RowsAlignedAtOnce = 5000;
    private const int WidestColumn = 48;
    private const int NarrowestCause = 40;
    private const int Gap = 2;

    private readonly List<Cell[]> _rows = [];
    private readonly int[] _widths = new int[5];

    public bool IsEmpty { get; private set; } = true;

    public void Add(LogEntry entry)
    {
        if (IsEmpty)
        {
            var zone = TimeZoneInfo.Local.Id is "Etc/UTC" ? "UTC" : TimeZoneInfo.Local.Id;
            _rows.Add(Array.ConvertAll(["SEQ", $"TIME ({zone})", "KIND", "SUBJECT", "CHANGE", "CAUSE"], Cell.Bold));
            IsEmpty = false;
        }

        var frequency = entry.Frequency is { } value ? $" (now {Figures.Frequency(value)})" : "";
        var by = entry.By is null ? "" : $" (by {entry.By})";
        _rows.Add([Cell.Dim($"{entry.Seq}"), Figures.LocalTime(entry.Time), entry.Kind, entry.Subject, Change(entry), $"{entry.Cause}{frequency}{by}".TrimStart()]);
        if (_rows.Count == RowsAlignedAtOnce)
        {
            Flush();
        }
    }

    public void Flush()
    {
        for (var column = 0; column < _widths.Length && _rows.Count > 0; column++)
        {
            _widths[column] = Math.Max(_widths[column], Math.Min(WidestColumn, _rows.Max(row => Width(row[column]))));
        }

        // On a narrow terminal only the number and the time stay aligned, so that a row still fits on its line.
        var narrow = !Console.IsOutputRedirected && _widths.Sum() + (Gap * (_widths.Length - 1)) >= Screen.Out.Profile.Width;
        int[] widths = narrow ? [_widths[0], _widths[1], 0, 0, 0] : _widths;
        foreach (var row in _rows)
        {
            Cell[] columns = [.. widths.SelectMany((width, column) => new Cell[] { row[column], new string(' ', Gap + Math.Max(0, width - Width(row[column]))) })];
            if (Console.IsOutputRedirected)
            {
                plain.WriteLine(string.Concat(columns.Append(row[^1]).Select(cell => cell.Text)).TrimEnd());
            }
            else
            {
                PrintOnTerminal(columns, row[^1]);
            }
        }

        _rows.Clear();
    }

    private static int Width(Cell cell) => System.Text.Ascii.IsValid(cell.Text) ? cell.Text.Length : cell.Text.GetCellWidth();

    private static Cell Change(LogEntry entry)
    {
        var text = entry.From is null ? entry.To ?? "" : $"{entry.From} -> {entry.To}";
        return entry.To switch
        {
            "red" or "confirmed" or "unacknowledged" => Cell.Alarm(text),
            "yellow" or "suspected" or "degraded" or "failed" or "unknown" or "lost" or "overflow" or "recovered" => Cell.Warning(text),
            _ => text,
        };
    }

    private static IEnumerable<Cell> Wrap(Cell cell, int room) =>
        Segment.SplitLines(((IRenderable)new Text(cell.Text)).Render(RenderOptions.Create(Screen.Out), room))
            .Select(line => new Cell(string.Concat(line.Select(segment => segment.Text)).TrimEnd(), cell.Style));

    // Beside the other columns where there is room for it, and else under them.
    private void PrintOnTerminal(Cell[] columns, Cell cause)
    {
        var (screen, indent) = (Screen.Out.Profile.Width - 1, _widths.Sum() + (Gap * _widths.Length));
        var beside = screen - indent >= NarrowestCause;
        indent = beside ? indent : _widths[0] + Gap;
        List<Cell> lines = cause.Text.Length == 0 || (!beside && cause.Text == "CAUSE") ? [] : [.. Wrap(cause, screen - indent)];
        Screen.Line(beside && lines.Count > 0 ? [.. columns, lines[0]] : columns[..^1]);
        foreach (var line in lines.Skip(beside ? 1 : 0))
        {
            Screen.Line(new string(' ', indent), line);
        }
    }
}
