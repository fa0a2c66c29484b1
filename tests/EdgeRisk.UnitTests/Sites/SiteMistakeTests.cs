using EdgeRisk.Files.Problems;
using EdgeRisk.Files.Sites;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Sites;

public sealed class SiteMistakeTests
{
    private static readonly string Example = RunningService.EthyleneOxide("127.0.0.1:5020");

    // The marker stands where the message must point.
    public static TheoryData<string, string, string> Mistakes => new()
    {
        { "name: Ethylene oxide storage", "§nmae: Ethylene oxide storage", "unknown key 'nmae'; did you mean 'name'?" },
        { "[fire-wall]", "[§fire-wal]", "unknown barrier 'fire-wal'; did you mean 'fire-wall'?" },
        { "PT-320 < 7", "1 and §PT-32O < 7", "unknown signal 'PT-32O'; did you mean 'PT-320'?" },
        { "PT-320 < 4", "\"§PT-320-1 < 4\"", "a minus needs spaces around it: 'PT-320 - 1'" },
        { "chance: pool-ignites", "chance: §pool-ignite", "did you mean 'pool-ignites'?" },
        { "  jet-ignites: {", "  §rain-out: {probability: 0.1}\n  jet-ignites: {", "duplicate 'rain-out', first given on line" },
        { "Fire walls, lc: 2", "Fire walls, lc: 2, needs: §[fire-wall]", "a cycle: fire-wall needs fire-wall" },
        { "{name: Corrosion, frequency: 3.0e-6}", "§{name: Corrosion, probability: 3.0e-6}", "mixed kinds: this is a probability" },
        { "{name: It hits the shell, probability: 0.01}", "§{frequency: 0.01}", "'all' takes at most one frequency" },
        { "probability: 0.6666666667", "probability: §1.5", "'probability' must be from 0 to 1, but is '1.5'" },
        { "    lc: 1\n", "    lc: §1,5\n", "a decimal point, not a comma" },
        { "Filling procedure and training, lc: 2", "Filling procedure and training, lc: 1,§5", "write decimals with a point" },
        { "Product check before unloading, lc: 2", "Product check before unloading, lc: 2, §pfd: 0.1", "'pfd' cannot stand beside 'lc'" },
        { "jet-vce, class: C4", "pool-fire, class: §C4", "scenario 'pool-fire' has two classes: C4 here and C2 on line" },
        { "yellow: 1.0e-4, red: 1.0e-2", "yellow: §1.0e-1, red: 1.0e-2", "the matrix is out of order: C1 turns yellow" },
        { "yellow: 1.0e-7, red: 1.0e-5", "yellow: 1.0e-7, red: §1.0e-3", "later than the milder C3" },
        { "GD-2: {device: plc,", "GD-2: {device: §plx,", "unknown device 'plx'; did you mean 'plc'?" },
        { "vote: 2", "vote: §4", "'vote' must be a whole number from 1 to 3" },
        { "level: 20", "level: §200", "GD-1 can never read 200" },
        { "[GD-1, GD-2, GD-3]", "[GD-1, GD-2, §GD-1]", "duplicate 'GD-1' in this list" },
        { "when: hot-work", "when: §!not hot-work", "for negation write 'not'" },
        { "detectors:", "mqtt: {broker: localhost, password: §hunter22}\ndetectors:", "so it holds no secret" },
        { "conditions:", "modbus-server: {listen: \"127.0.0.1:1502\", pin: {§lc/fom: 100}}\nconditions:", "did you mean 'lc/foam'?" },
    };

    [Theory]
    [MemberData(nameof(Mistakes))]
    public void A_mistake_gives_one_message_at_its_place(string sound, string wrong, string message)
    {
        var marked = Example.Replace(sound, wrong);
        var before = marked[..marked.IndexOf('§')];

        var problem = Assert.Single(ProblemsOf(marked.Replace("§", "")));

        Assert.Equal(new Place("site.yaml", before.Count('\n') + 1, before.Length - before.LastIndexOf('\n')), problem.Place);
        Assert.Contains(message, problem.Message);
        Assert.DoesNotContain("hunter22", problem.Message);
    }

    [Fact]
    public void All_mistakes_are_reported_in_one_run()
    {
        var problems = ProblemsOf(Mistakes.Aggregate(Example, (text, row) => text.Replace((string)row[0], ((string)row[1]).Replace("§", ""))));

        Assert.All(Mistakes, row => Assert.Contains(problems, problem => problem.Message.Contains((string)row[2])));
    }

    [Theory]
    [InlineData("", "the file is empty")]
    [InlineData("edgerisk: 1\nname:\u00a0Tank\nhold: 1s", "no-break space")]
    [InlineData("just text", "not a site file")]
    [InlineData("edgerisk: 2\nnovelty: true", "upgrade EdgeRisk")]
    [InlineData("edgerisk: 1\nbarriers:\n\ta: {lc: 1}", "not tabs")]
    [InlineData("edgerisk: 1\nbarriers: {a: [1, 2", "not valid YAML")]
    [InlineData("edgerisk: 1\na: &a [*a]", "refers to no finished")]
    public void A_file_that_cannot_be_read_on_says_why(string text, string message) => Assert.Contains(message, Assert.Single(ProblemsOf(text)).Message);

    [Fact]
    public void An_alias_bomb_is_refused_without_being_expanded()
    {
        var bomb = "a0: &a0 [x]\n" + string.Concat(Enumerable.Range(1, 40).Select(i => $"a{i}: &a{i} [{string.Join(", ", Enumerable.Repeat($"*a{i - 1}", 9))}]\n"));

        Assert.Contains("counting what its aliases repeat", Assert.Single(ProblemsOf(bomb)).Message);
    }

    [Fact]
    public void Nesting_and_chains_past_the_limits_are_refused()
    {
        var chain = string.Concat(Enumerable.Range(0, 150).Select(i => $"  n{i}: {{lc: 1, needs: [{(i == 0 ? "b" : $"n{i - 1}")}]}}\n"));

        Assert.Contains("nesting is deeper", Assert.Single(ProblemsOf($"a: {new string('[', 100_000)}")).Message);
        Assert.Contains("at most 100 long", Assert.Single(ProblemsOf(SmallSite.With().Replace("barriers:\n", $"barriers:\n{chain}"))).Message);
    }

    [Fact]
    public void Keys_and_words_may_be_in_any_letter_case_and_ids_in_any_script()
    {
        var text = Example.Replace(" lc:", " LC:").Replace("class: C", "Class: c").Replace("1.0e-3", "1E-03").Replace("foam", "пена").Replace("PT-320", "圧力-320");

        Assert.Equal(BenchPlant.Compile(Example).DesignValues, BenchPlant.Compile(text).DesignValues);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_damaged_file_is_read_or_refused_and_never_crashes()
    {
        string[] junk = ["", ": ", "[", "]", "{", "}", ",", "\n", "  ", "- ", "&a ", "*a", "\"", "~", "1e999", "-1", "[]", "{}", "? ", "|", "\ufffe", "\\ud800"];
        var (random, refused, demo) = (new Random(11), 0, File.ReadAllText(Checkout.File("config/demo.yaml")));
        for (var i = 0; i < 1500; i++)
        {
            var at = random.Next(demo.Length - 30);
            try
            {
                BenchPlant.Compile(demo.Remove(at, random.Next(3) == 0 ? random.Next(30) : 0).Insert(at, junk[random.Next(junk.Length)]));
            }
            catch (BadFileException error)
            {
                Assert.NotEmpty(error.Problems);
                refused++;
            }
        }

        Assert.InRange(refused, 500, 1490);
    }

    private static IReadOnlyList<Problem> ProblemsOf(string text) => Assert.Throws<BadFileException>(() => SiteFile.Parse(text, "site.yaml")).Problems;
}
