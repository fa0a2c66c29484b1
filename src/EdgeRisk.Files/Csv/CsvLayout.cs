using System.Text;

namespace EdgeRisk.Files.Csv;

/// <summary>Which delimiter a file uses and which of its rows is the header.</summary>
/// <param name="UsualWidth">The number of cells that most rows under the header have.</param>
internal sealed record CsvLayout(char Delimiter, CsvRecord Header, int UsualWidth)
{
    private const string Delimiters = ",;\t|";
    private const int RowsSearched = 100;

    /// <summary>The header is the row with most known headings; failing that, the first of the fullest rows. Null for an empty file.</summary>
    public static CsvLayout? Find(Stream file, Encoding encoding, IEnumerable<string> known)
    {
        var keys = known.Select(Key).ToHashSet();
        var stated = Stated(file, encoding);
        var candidates =
            from delimiter in stated ?? Delimiters
            let rows = CsvRecords.Read(file, encoding, delimiter).Skip(stated is null ? 0 : 1).Take(RowsSearched).ToList()
            from row in rows
            let matches = row.Cells.Select(Key).Distinct().Count(keys.Contains)
            // A title such as "Date:;4 March" can hold a known word too, but it has few cells.
            let headings = row.Cells.Count(cell => cell.Any(char.IsLetter))
            orderby matches descending, headings descending, row.Line
            select (delimiter, row, rows);
        foreach (var (delimiter, header, rows) in candidates)
        {
            var widths = rows.Where(row => row.Line > header.Line).CountBy(row => row.Cells.Length).OrderByDescending(width => width.Value).ThenBy(width => width.Key);
            return new CsvLayout(delimiter, header, widths.FirstOrDefault().Key);
        }

        return null;
    }

    /// <summary>What is left of a heading without its case, spacing and punctuation: <c>Mass (kg)</c> is <c>mass_kg</c>.</summary>
    public static string Key(string heading) => string.Concat(heading.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    // Excel's first line "sep=;".
    private static string? Stated(Stream file, Encoding encoding)
    {
        file.Position = 0;
        using var reader = new StreamReader(file, encoding, detectEncodingFromByteOrderMarks: false, leaveOpen: true);
        var start = new char[16];
        var line = new string(start, 0, reader.ReadBlock(start)).Split('\r', '\n')[0].Trim('"');
        return line.Length > 4 && line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && line[4] is not ('"' or ' ') ? line[4..5] : null;
    }
}
