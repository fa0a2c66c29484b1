using System.Globalization;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Service.Drawing;

/// <summary>Breaks text into lines. SVG cannot, and the service has no fonts, so widths are a generous guess at Arial's.</summary>
internal static class Lettering
{
    /// <param name="ems">The width of a line, in font sizes.</param>
    /// <returns>At least one line. The last ends in an ellipsis if text was left out.</returns>
    public static List<string> Wrap(string text, double ems, int mostLines)
    {
        var lines = new List<string>();
        var rest = PlainText.OneLine(text).Trim();
        while (Fit(rest, ems) is var fits && fits < rest.Length)
        {
            if (lines.Count == mostLines - 1)
            {
                return [.. lines, $"{rest[..Fit(rest, ems - 1)].TrimEnd()}…"];
            }

            var end = Math.Max(rest.LastIndexOf(' ', fits), rest.LastIndexOfAny(['-', '/'], fits - 1) + 1);
            end = end > 0 ? end : fits;
            lines.Add(rest[..end].TrimEnd());
            rest = rest[end..].TrimStart();
        }

        return [.. lines, rest];
    }

    // How much of the text fits: at least one letter, and never half of one.
    private static int Fit(string text, double ems)
    {
        var length = 0;
        while (length < text.Length && ((ems -= WidthOf(text[length])) >= 0 || length == 0))
        {
            length += StringInfo.GetNextTextElementLength(text, length);
        }

        return length;
    }

    private static double WidthOf(char letter) => letter switch
    {
        ' ' or 'i' or 'j' or 'l' or 'I' or '.' or ',' or ':' or '/' => 0.29,
        'f' or 't' or 'r' or '-' or '(' or ')' => 0.35,
        'm' or 'w' or 'M' or 'W' or '%' or '@' => 0.9,
        >= '\u2e80' => 1.05,
        _ => char.IsUpper(letter) ? 0.72 : 0.58,
    };
}
