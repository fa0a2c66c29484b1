using EdgeRisk.Files.Csv;
using EdgeRisk.Files.Problems;
using EdgeRisk.Files.Sites.Method;
using EdgeRisk.Method;
using EdgeRisk.Method.Screening;
using EdgeRisk.Method.Substances;
using EdgeRisk.Method.Tables;
using EdgeRisk.Method.Trees;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Files.Inventory;

/// <summary>Reads a plant's list of equipment and screens each row.</summary>
internal sealed class InventoryReader(InventoryColumns columns, MethodSettings settings)
{
    private const int MostRows = 20_000;
    private const int MostBytes = 16 << 20;
    private const double Greatest = 1e12;

    private readonly Dictionary<string, int> _lines = [];

    /// <exception cref="BadFileException">With every mistake in the file.</exception>
    public static IReadOnlyList<Selection> Screen(string path, MethodSettings settings, ProblemList problems)
    {
        using var csv = CsvFile.Open(path, problems, InventoryColumns.Headings, MostBytes);
        var reader = new InventoryReader(new InventoryColumns(csv), settings);
        problems.ThrowIfErrors();

        var selections = new List<Selection?>();
        foreach (var row in csv.Rows())
        {
            if (selections.Count == MostRows)
            {
                throw problems.Fatal(row.Place, $"an inventory has at most {MostRows:N0} rows; split it by unit");
            }

            selections.Add(reader.Read(row));
        }

        problems.ThrowIfErrors();
        return selections.Count > 0 ? [.. selections.OfType<Selection>()] : throw problems.Fatal(csv.Header.Place, "there is no equipment under these headings");
    }

    private Selection? Read(CsvRow row)
    {
        var name = ReadName(row[columns.Name]);
        var (type, state) = (InventoryWords.Type(row[columns.Type]), InventoryWords.State(row[columns.State]));
        var hazards = row[columns.Hazards];
        var labelling = Vocabulary.Hazards(hazards.Text, settings, hazards.Error);
        var (boiling, service) = (Number(row[columns.BoilingC], Equipment.LeastC, Equipment.MostC), Number(row[columns.ServiceC], Equipment.LeastC, Equipment.MostC));
        var (mass, distance) = (ReadMass(row), Number(row[columns.DistanceM], 0, Greatest));
        var events = state is null ? null : ReadCriticalEvents(row[columns.CriticalEvents], state.Value);
        var liquid = state is PhysicalState.Liquid or PhysicalState.TwoPhase;
        foreach (var (column, heading) in new[] { (columns.BoilingC, "boiling_c"), (columns.ServiceC, "service_c") })
        {
            if (liquid && InventoryWords.IsBlank(row[column]))
            {
                row[column].Error($"a liquid's threshold depends on its temperatures; give '{heading}' in degrees Celsius");
            }
        }

        if (name is null || type is null || state is null || labelling is null || mass is null || (liquid && (boiling is null || service is null)))
        {
            return null;
        }

        var item = new Equipment(name, type, state.Value, labelling, mass.Value)
        {
            Substance = row[columns.Substance] is { IsEmpty: false } substance ? substance.Text : null,
            BoilingC = boiling,
            ServiceC = service,
            DistanceM = distance,
            CriticalEvents = events,
            Notes = [.. columns.Others.Where(other => !row[other.Column].IsEmpty).Select(other => (other.Heading, row[other.Column].Text))],
        };
        var selection = new Selection(item, settings);
        WarnOfGaps(selection, hazards);
        return selection;
    }

    private string? ReadName(CsvCell cell)
    {
        if (cell.IsEmpty)
        {
            cell.Error("the equipment has no name; give its tag");
            return null;
        }

        if (!_lines.TryAdd(cell.Text, cell.Place.Line))
        {
            cell.Warn($"'{cell.Text}' is also on line {_lines[cell.Text]}; each row is screened alone, and their masses are not added");
        }

        return cell.Text;
    }

    private double? ReadMass(CsvRow row)
    {
        var (held, flow) = (row[columns.MassKg], row[columns.FlowKgS]);
        if (InventoryWords.IsBlank(held) && InventoryWords.IsBlank(flow))
        {
            (columns.MassKg is null ? flow : held).Error("the mass is missing; give 'mass_kg', or 'flow_kg_s' for a pipe");
        }

        return new[] { Number(held, 0, Greatest), Number(flow, 0, Greatest) * Equipment.SecondsOfFlow }.Max();
    }

    private static CriticalEvent[]? ReadCriticalEvents(CsvCell cell, PhysicalState state) => InventoryWords.IsBlank(cell) ? null :
    [
        .. cell.Text.Split([' ', ',', ';'], StringSplitOptions.RemoveEmptyEntries)
            .Select(word => Vocabulary.Find(word, $"{state.Word()} critical event", AramisTrees.CriticalEventsOf(state), critical => critical.Code, cell.Error))
            .OfType<CriticalEvent>().Distinct().OrderBy(critical => critical.Number),
    ];

    private static void WarnOfGaps(Selection selection, CsvCell hazards)
    {
        var item = selection.Item;
        if (item.Labelling.Unused.Count > 0)
        {
            hazards.Warn($"the method gives no weight to {string.Join(", ", item.Labelling.Unused)}; to count a phrase, define it under 'method: phrases'");
        }

        if (selection.Ma is null && !hazards.Text.Equals("none", StringComparison.OrdinalIgnoreCase))
        {
            hazards.Warn(item.Labelling.Phrases.Count == 0
                ? $"{item.Name} has no hazard phrases, so no mass can select it; give them, or write 'none'"
                : $"no mass can select {item.Name}: the method has no reference mass for {string.Join(' ', item.Labelling.Phrases)} in the {item.State.Word()} state; judge it yourself");
        }
    }

    private static double? Number(CsvCell cell, double least, double most)
    {
        var number = InventoryWords.IsBlank(cell) ? null : cell.Number();
        if (number < least || number > most)
        {
            cell.Error($"'{cell.Text}' is out of range; it must be from {least} to {most:N0}");
            return null;
        }

        return number;
    }
}
