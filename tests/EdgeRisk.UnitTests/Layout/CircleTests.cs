using System.Reflection;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Layout;

/// <summary>Folders and the page's modules depend one way. Between projects, the build sees to that.</summary>
public sealed class CircleTests
{
    private static readonly string Source = Checkout.File("src");

    [Fact]
    public void No_folder_lies_on_a_circle()
    {
        var types = Directory.GetDirectories(Source).Select(AssemblyOf).SelectMany(assembly => assembly.GetTypes()).ToList();
        var written = Files(Source, "*.cs").SelectMany(file => WrittenUses.OfCSharp(file.Path, file.Text, types));

        AssertNoCircle([.. CompiledUses.Of(types), .. written]);
    }

    [Fact]
    public void Each_namespace_is_named_after_its_folder_so_that_a_circle_of_folders_shows() =>
        Assert.All(Files(Source, "*.cs").Where(file => file.Path != "EdgeRisk.Cli/Program.cs"), file =>
            Assert.Equal(Path.GetDirectoryName(file.Path)!.Replace('/', '.'), WrittenUses.NamespaceOf(file.Text)));

    [Fact]
    public void No_module_of_the_page_lies_on_a_circle()
    {
        var modules = Files($"{Source}/EdgeRisk.Service/Page/Assets", "*.js");

        AssertNoCircle([.. modules.SelectMany(module => WrittenUses.OfModule(module.Path, module.Text))]);
    }

    [Fact]
    public void A_circle_through_a_parent_namespace_is_named_though_it_has_no_using_line()
    {
        var types = typeof(CircleTests).Assembly.GetTypes().Where(type => type.Namespace?.Contains(".Layout.Sample", StringComparison.Ordinal) == true);

        Assert.Equal(
            """
            Sample -> Sample.Inner -> Sample
              Parent uses Child
              Child uses Parent
            """,
            Assert.Single(Circles.In(CompiledUses.Of(types))).Replace("EdgeRisk.UnitTests.Layout.", ""));
    }

    [Fact]
    public void A_constant_of_a_parent_namespace_counts_as_a_use()
    {
        var uses = WrittenUses.OfCSharp("A.cs", "namespace System.Inner;\nclass A { int day = (int)DayOfWeek.Monday; }", [typeof(DayOfWeek)]);

        Assert.Equal([new Use("System.Inner", "System", "A.cs uses DayOfWeek.Monday")], uses);
    }

    [Fact]
    public void A_circle_of_modules_is_named_without_those_that_only_lead_to_it()
    {
        Use[] uses =
        [
            .. WrittenUses.OfModule("main.js", "import { a } from './shell/a.js';"),
            .. WrittenUses.OfModule("shell/a.js", "import {\n  b,\n} from '../views/b.js';"),
            .. WrittenUses.OfModule("views/b.js", "export { c } from './c.js';"),
            .. WrittenUses.OfModule("views/c.js", "await import('../shell/a.js');"),
        ];

        Assert.StartsWith("shell/a.js -> views/b.js -> views/c.js -> shell/a.js\n", Assert.Single(Circles.In(uses)));
    }

    private static void AssertNoCircle(Use[] uses)
    {
        var circles = Circles.In(uses);

        Assert.NotEmpty(uses);
        Assert.True(circles.Count == 0, $"These depend on each other:\n{string.Join('\n', circles)}");
    }

    private static Assembly AssemblyOf(string folder) => Assembly.Load(Path.GetFileName(folder).Replace("EdgeRisk.Cli", "edgerisk"));

    private static IEnumerable<(string Path, string Text)> Files(string folder, string pattern) =>
        Directory.GetFiles(folder, pattern, SearchOption.AllDirectories).Select(file => (Path.GetRelativePath(folder, file), File.ReadAllText(file)));
}
