using System.Globalization;
using System.Text;
using System.Text.Json;

namespace EdgeRisk.Model.Words;

internal static class PlainText
{
    /// <summary>Spells out control characters, so that users' text cannot start a log line or steer a terminal.</summary>
    public static string OneLine(string text)
    {
        if (!text.Any(IsControl))
        {
            return text;
        }

        var line = new StringBuilder();
        foreach (var c in text)
        {
            line.Append(c == '\n' ? "\\n" : IsControl(c) ? $"\\u{(int)c:x4}" : c.ToString());
        }

        return line.ToString();
    }

    /// <summary>A thing's name for people, and then the id that commands take.</summary>
    public static string Named(string? name, string id) => name is null || id.EndsWith(name, StringComparison.Ordinal) ? id : $"{name} ({id})";

    /// <summary>Shortens a text that is too long, and shows that it did.</summary>
    public static string Cut(string text, int longest)
    {
        if (text.Length <= longest)
        {
            return text;
        }

        var kept = char.IsHighSurrogate(text[longest - 2]) ? longest - 2 : longest - 1;
        return $"{text[..kept].TrimEnd()}…";
    }

    /// <summary>The word for an enum value in files, JSON and tables: <c>GasConfirmed</c> is <c>gas-confirmed</c>.</summary>
    public static string Word<T>(this T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    private static bool IsControl(char c) =>
        c is (>= '\u202a' and <= '\u202e') or (>= '\u2066' and <= '\u2069')
        || char.GetUnicodeCategory(c) is UnicodeCategory.Control or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
}
