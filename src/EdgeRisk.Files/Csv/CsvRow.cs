using EdgeRisk.Files.Problems;

namespace EdgeRisk.Files.Csv;

internal sealed class CsvRow(CsvFile file, CsvRecord record)
{
    public int Count => record.Cells.Length;

    public Place Place => new(file.Path, record.Line, 1);

    /// <summary>A column that the file lacks, or that this row stops short of, gives an empty cell.</summary>
    public CsvCell this[int? column] => new(file, record.Line, column ?? 0, column < Count ? record.Cells[column.Value] : "");
}
