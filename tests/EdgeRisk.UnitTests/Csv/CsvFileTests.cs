using System.Text;
using EdgeRisk.Files.Csv;
using EdgeRisk.Files.Problems;
using EdgeRisk.Files.Text;
using EdgeRisk.Model.Words;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Csv;

public sealed class CsvFileTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("name,mass_kg\nT-1,1500.5\nT 2,0.00001\n")]
    [InlineData("\ufeffNAME;Mass (kg)\r\nT-1;1500,5\r\nT 2;1E-05")]
    [InlineData("\ufeffsep=|\r\nmass kg|name\r\n1.500,5|T-1\r\n1,0e-5|T 2\r\n")]
    [InlineData("Inventory, unit 3;;\nName:;Ann;\n;;\n name ; mass_kg ;\n\n\"T-1\";1 500,5;\n;;\nT 2;0,00001;\n")]
    [InlineData("name\tmass_kg\rT-1\t1,500.5\rT 2\t1e-5\r")]
    [InlineData("name, mass_kg\nT-1, \"1500,5\",\nT 2, \"0,00001\",\n")]
    public void Every_way_of_saving_gives_the_same_rows(string text)
    {
        Assert.Equal([("T-1", 1500.5), ("T 2", 1e-5)], Masses(text));
        Assert.Equal([("T-1", 1500.5), ("T 2", 1e-5)], Masses(text, Encoding.Unicode));
    }

    [Theory]
    [InlineData("name,mass_kg\na,1.500", 1.5)]
    [InlineData("name;mass_kg\na;1.500\nb;2,5", 1500)]
    [InlineData("name;mass_kg\na;1.500\nb;2.5", 1.5)]
    [InlineData("name;mass_kg;x\na;1,500;0,25", 1.5)]
    [InlineData("name,mass_kg\na,\"1,500\"\nb,2.5", 1500)]
    [InlineData("name;mass_kg\na;0,500", 0.5)]
    public void The_other_numbers_settle_one_that_could_be_read_two_ways(string text, double mass) => Assert.Equal(mass, Masses(text)[0].Mass);

    [Theory]
    [InlineData("name;mass_kg\na;35.000", ":2:2: '35.000' could be 35 or 35000")]
    [InlineData("name,mass_kg\na,\"1,500\"", ":2:2: '1,500' could be 1.5 or 1500")]
    [InlineData("name;mass_kg\na;1.500\nb;2,5\nc;2.5", ":2:2: '1.500' could be")]
    [InlineData("name,mass_kg\n\n\"a\nb\",1\nc,5 t", ":5:2: '5 t' is not a number")]
    [InlineData("name,mass_kg\na,NaN", "not a number")]
    [InlineData("name;mass_kg\na;1,50,0", "not a number")]
    [InlineData("name,mass_kg\na,1,5", ":2:3: this row has 3 cells under 2 headings")]
    [InlineData("name,mass_kg,note\na,1,\nb,1,5,", ":3:4: this row has 4 cells")]
    [InlineData("name,mass_kg\n\"a,1\nb,2\n", ":2:1: a cell in this row opens a quote")]
    [InlineData("name,mass_kg,Mass KG\na,1,2", "repeats column 2")]
    [InlineData("name,mas_kg\na,1", "is 'mas_kg' meant to be it?")]
    [InlineData("\n \n", "is empty")]
    public void What_could_be_misread_is_refused_at_its_place(string text, string message) =>
        Assert.Contains(message, Assert.Throws<BadFileException>(() => Masses(text)).Message);

    [Fact]
    public void A_quote_inside_a_cell_is_text() => Assert.Equal([("6\" pipe", 1), ("b", 2)], Masses("name,mass_kg\n6\" pipe,1\nb,2"));

    [Theory]
    [InlineData("13/04/2026", null, 4)]
    [InlineData("04/13/2026", null, 3)]
    [InlineData("05/04/2026", "MonthFirst", 3)]
    [InlineData("05/04/2026", null, null)]
    public void A_date_far_down_the_file_or_an_option_settles_day_and_month(string later, string? option, int? month)
    {
        var rows = string.Concat(Enumerable.Repeat("01/01/2026 12:00,1\n", 20_000));
        using var csv = CsvFile.Open(_folder.Write("a.csv", $"time,x\n03/04/2026 12:00,1\n{rows}{later} 12:00,1"), new ProblemList(), ["time"], 1 << 20);
        csv.DateOrder = option is null ? null : Enum.Parse<DateOrder>(option);

        var read = csv.Rows().Select(row => (row[0].Time()?.Month, csv.Progress)).ToList();

        Assert.Equal((month, 20_002, 1.0), (read[0].Month, read.Count, read[^1].Progress));
        Assert.InRange(read[10_000].Progress, 0.4, 0.6);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Any_text_gives_rows_or_a_refusal_and_never_a_crash()
    {
        var random = new Random(3);
        string[] pieces = ["name", "mass_kg", ",", ";", "\t", "\"", "\n", "\r", " ", "1", ".", "000", "sep=", "é", "-"];
        var outcomes = Enumerable.Range(0, 1500).Select(n => Record.Exception(() => Masses((n % 2 == 0 ? "name,mass_kg\n" : "") + string.Concat(random.GetItems(pieces, random.Next(20)))))).ToList();

        Assert.All(outcomes, error => Assert.True(error is null or BadInputException, $"{error}"));
        Assert.Contains(null, outcomes);
    }

    [Fact]
    public void An_export_keeps_text_from_running_as_a_formula_and_numbers_as_numbers()
    {
        using var text = new StringWriter();
        using var export = new CsvExport(text, ["a"]);

        export.Row("=1+1", " @x", "-2", "a;=b", "say \"no\"\n", -2.5, null);

        Assert.Equal("\ufeffa\r\n'=1+1,\"' @x\",'-2,\"a;=b\",\"say \"\"no\"\"\n\",-2.5,\r\n", text.ToString());
    }

    private List<(string Name, double? Mass)> Masses(string text, Encoding? encoding = null)
    {
        var problems = new ProblemList();
        File.WriteAllBytes(_folder["a.csv"], (encoding ?? Encoding.UTF8).GetBytes(text));
        using var csv = CsvFile.Open(_folder["a.csv"], problems, ["name", "mass_kg"], 1 << 20);
        var (name, mass) = (csv.RequiredColumn("name"), csv.RequiredColumn("mass_kg"));
        var rows = csv.Rows().Select(row => (row[name].Text, row[mass].Number())).ToList();
        problems.ThrowIfErrors();
        return rows;
    }
}
