using System.Buffers;
using System.Globalization;
using CsvHelper;

namespace EdgeRisk.Files.Csv;

/// <summary>Writes CSV for a spreadsheet: text stays text and never runs as a formula.</summary>
internal sealed class CsvExport : IDisposable
{
    private static readonly SearchValues<char> Separators = SearchValues.Create(",;\t\"\r\n");

    private readonly CsvWriter _csv;

    /// <param name="mark">Start with a byte order mark, without which Excel does not read UTF-8.</param>
    public CsvExport(TextWriter output, IEnumerable<string> headings, bool mark = true)
    {
        output.Write(mark ? "\ufeff" : "");
        _csv = new CsvWriter(output, CultureInfo.InvariantCulture, leaveOpen: true);
        Row([.. headings]);
    }

    /// <summary>Strings are text, null is an empty cell, and numbers stay numbers. The row is in the writer when this returns.</summary>
    public void Row(params ReadOnlySpan<object?> cells)
    {
        foreach (var cell in cells)
        {
            if (cell is string text)
            {
                // Quotes also keep it whole in a spreadsheet that splits at semicolons or tabs.
                _csv.WriteField(Guard(text), shouldQuote: text.AsSpan().ContainsAny(Separators) || text.Trim().Length != text.Length);
            }
            else
            {
                _csv.WriteField(Convert.ToString(cell, CultureInfo.InvariantCulture));
            }
        }

        _csv.NextRecord();
    }

    public void Dispose() => _csv.Dispose();

    private static string Guard(string text) => text.TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..] ? $"'{text}" : text;
}
