using System.Globalization;
using System.Text.RegularExpressions;

namespace EdgeRisk.Files.Text;

/// <summary>Numbers as spreadsheets write them: <c>1.5</c>, <c>1,5</c>, <c>1E-05</c>, <c>35 000</c>, <c>1.234,5</c>.</summary>
internal static partial class NumberText
{
    /// <summary>The value if <paramref name="mark"/> is the decimal mark, or null if the text cannot be read that way.</summary>
    public static double? Read(string text, char mark)
    {
        var plain = text.Replace('\u2212', '-');
        if (!TryPlain(mark == '.' ? plain : plain.Replace('.', '_').Replace(',', '.'), out var value))
        {
            var grouped = Grouped().Match(plain);
            var (separator, fraction) = (grouped.Groups["separator"].Value, grouped.Groups["fraction"].Value);
            if (!grouped.Success || separator[0] == mark || (fraction.Length > 0 && fraction[0] != mark)
                || !TryPlain(plain.Replace(separator, "").Replace(mark, '.'), out value))
            {
                return null;
            }
        }

        return value;
    }

    /// <summary>The decimal mark that this text proves, if it is a number with one mark and not with the other.</summary>
    public static char? MarkShownBy(string text) => !text.AsSpan().ContainsAny('.', ',') ? null : (Read(text, '.'), Read(text, ',')) switch
    {
        (not null, null) => '.',
        (null, not null) => ',',
        _ => null,
    };

    private static bool TryPlain(string text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}(?<separator>[., '\u00a0\u2019\u202f\u2009])[0-9]{3}(\k<separator>[0-9]{3})*(?<fraction>[.,][0-9]+)?$")]
    private static partial Regex Grouped();
}
