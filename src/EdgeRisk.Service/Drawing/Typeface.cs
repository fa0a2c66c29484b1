using System.Globalization;

namespace EdgeRisk.Service.Drawing;

/// <summary>One weight of the font that the page and the report bring with them. Widths are in ems: 1 is the font size.</summary>
internal sealed class Typeface
{
    private const double UnitsPerEm = 2048;

    // The browser takes a letter that the font lacks from a font of its own. Emoji are the widest, at about 1.25.
    private const double FallbackWidth = 1.3;

    // Chinese, Japanese and Korean letters are square in every font.
    private const double SquareWidth = 1.05;

    private readonly Dictionary<char, double> _widths = [];

    private Typeface(int column)
    {
        using var table = new StreamReader(typeof(Typeface).Assembly.GetManifestResourceStream("font-widths.txt")!);
        while (table.ReadLine() is { } line)
        {
            if (!line.StartsWith('#'))
            {
                var cells = line.Split(' ');
                _widths[(char)int.Parse(cells[0], NumberStyles.HexNumber)] = int.Parse(cells[column]) / UnitsPerEm;
            }
        }
    }

    public static Typeface Regular { get; } = new(column: 1);

    public static Typeface Bold { get; } = new(column: 2);

    public IEnumerable<char> Characters => _widths.Keys;

    /// <summary>The font has no kerning and no ligatures, so the widths of the letters add up.</summary>
    public double WidthOf(ReadOnlySpan<char> text)
    {
        var width = 0.0;
        while (!text.IsEmpty)
        {
            var length = StringInfo.GetNextTextElementLength(text);
            width += WidthOfLetter(text[..length]);
            text = text[length..];
        }

        return width;
    }

    private double WidthOfLetter(ReadOnlySpan<char> letter) => letter switch
    {
        [var single] when _widths.TryGetValue(single, out var width) => width,
        [>= '\u2e80' and <= '\ud7af'] => SquareWidth,
        _ => FallbackWidth,
    };
}
