using System.Text.RegularExpressions;
using EdgeRisk.Files.Yaml;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Files.Inventory;

/// <summary>Values written on one line of YAML. A draft is put together as text, because a serialiser cannot place its comments.</summary>
internal static partial class YamlText
{
    /// <summary>Quoted unless it is safe as it stands. The escapes of <see cref="PlainText.OneLine"/> are YAML's too.</summary>
    public static string Scalar(string text) =>
        Plain().IsMatch(text) && text != "null" ? text : $"\"{PlainText.OneLine(text.Replace("\\", "\\\\").Replace("\"", "\\\""))}\"";

    public static string List(IEnumerable<string> words) => $"[{string.Join(", ", words.Select(Scalar))}]";

    public static string Block(IEnumerable<(string Key, string Text)> entries) => Braces(entries.Select(entry => (entry.Key, Scalar(entry.Text))));

    public static string Of(Node value) =>
        value.Entries is { } entries ? Braces(entries.Select(entry => (entry.Name, Of(entry.Value))))
        : value.Items is { } items ? $"[{string.Join(", ", items.Select(Of))}]"
        : value.Scalar is { } text ? Scalar(text) : "null";

    private static string Braces(IEnumerable<(string Key, string Yaml)> entries) => $"{{{string.Join(", ", entries.Select(entry => $"{Scalar(entry.Key)}: {entry.Yaml}"))}}}";

    [GeneratedRegex(@"^-?[\p{L}\p{N}](?:[\p{L}\p{N} ()./_-]*[\p{L}\p{N})])?\z")]
    private static partial Regex Plain();
}
