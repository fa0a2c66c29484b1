using System.Text.RegularExpressions;

namespace EdgeRisk.UnitTests.Layout;

/// <summary>Uses that are read from the text of a file.</summary>
internal static partial class WrittenUses
{
    /// <summary>
    /// A constant or an enum's member leaves no trace in compiled code. Its use shows in a <c>using</c> line or, if it
    /// is in a parent namespace, only as <c>Type.Member</c>.
    /// </summary>
    public static IEnumerable<Use> OfCSharp(string file, string text, IReadOnlyCollection<Type> types)
    {
        var own = NamespaceOf(text) ?? "";
        var dottedNames = DottedName().Matches(text).Select(name => $"{name.Groups["type"]}.{name.Groups["member"]}").ToHashSet();
        var usings = UsingLine().Matches(text).Select(line => new Use(own, line.Groups["name"].Value, $"{file} has '{line}'"));
        var constants =
            from type in types
            where own.StartsWith($"{type.Namespace}.", StringComparison.Ordinal)
            from field in type.GetFields()
            where field.IsLiteral && dottedNames.Contains($"{type.Name}.{field.Name}")
            select new Use(own, type.Namespace!, $"{file} uses {type.Name}.{field.Name}");
        return usings.Concat(constants);
    }

    /// <param name="module">Its path in the page's folder.</param>
    public static IEnumerable<Use> OfModule(string module, string text) =>
        from import in Import().Matches(text)
        let target = Path.GetFullPath(import.Groups["path"].Value, $"/{Path.GetDirectoryName(module)}").TrimStart('/')
        select new Use(module, target, $"{module} imports {target}");

    public static string? NamespaceOf(string text) => NamespaceLine().Match(text) is { Success: true } line ? line.Groups["name"].Value : null;

    [GeneratedRegex(@"^namespace (?<name>[\w.]+);", RegexOptions.Multiline)]
    private static partial Regex NamespaceLine();

    [GeneratedRegex(@"^using (?<name>EdgeRisk[\w.]+);", RegexOptions.Multiline)]
    private static partial Regex UsingLine();

    [GeneratedRegex(@"\b(?<type>\w+)\.(?=(?<member>\w+))")]
    private static partial Regex DottedName();

    [GeneratedRegex("""\b(from|import)\s*\(?['"](?<path>\.[^'"]+)['"]""")]
    private static partial Regex Import();
}
