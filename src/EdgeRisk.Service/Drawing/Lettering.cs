using System.Globalization;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Service.Drawing;

/// <summary>Breaks text into lines, which SVG cannot do.</summary>
internal static class Lettering
{
    private const string Ellipsis = "…";

    /// <param name="ems">The width of a line, in font sizes.</param>
    /// <returns>At least one line. The last ends in an ellipsis if text was left out.</returns>
    public static List<string> Wrap(string text, Typeface face, double ems, int mostLines)
    {
        var lines = new List<string>();
        var rest = PlainText.OneLine(text).Trim();
        while (Fit(rest, face, ems) is var fits && fits < rest.Length)
        {
            if (lines.Count == mostLines - 1)
            {
                var kept = Fit(rest, face, ems - face.WidthOf(Ellipsis));
                return [.. lines, rest[..kept].TrimEnd() + Ellipsis];
            }

            var end = Math.Max(rest.LastIndexOf(' ', fits), rest.LastIndexOfAny(['-', '/'], fits - 1) + 1);
            end = end > 0 ? end : fits;
            lines.Add(rest[..end].TrimEnd());
            rest = rest[end..].TrimStart();
        }

        return [.. lines, rest];
    }

    // How much of the text fits: at least one letter, and never half of one.
    private static int Fit(string text, Typeface face, double ems)
    {
        var length = 0;
        while (length < text.Length)
        {
            var letter = text.AsSpan(length, StringInfo.GetNextTextElementLength(text, length));
            ems -= face.WidthOf(letter);
            if (ems < 0 && length > 0)
            {
                break;
            }

            length += letter.Length;
        }

        return length;
    }
}
