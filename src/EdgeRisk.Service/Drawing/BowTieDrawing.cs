using EdgeRisk.Core.Compilation;
using EdgeRisk.Core.Words;

namespace EdgeRisk.Service.Drawing;

/// <summary>One bow-tie as SVG. It grows with its trees instead of shrinking its letters.</summary>
internal static class BowTieDrawing
{
    private const double Margin = 12;
    private const double KnotWidth = 132;
    private const double KnotHeight = 116;
    private const double TallestOnOneSheet = 1000;

    // With many causes the middle would be far below the first screen.
    private const double LowestKnot = 340;

    public static Tag Draw(PlantPicture picture, CompiledBowTie bowTie)
    {
        var (causes, consequences) = (new FaultTreeDrawing(picture, bowTie), new EventTreeDrawing(picture, bowTie.Model));
        var height = Math.Max(KnotHeight, Math.Max(causes.Height, consequences.Height));
        var (left, knot) = (causes.Width, Math.Min(height / 2, LowestKnot));
        var name = bowTie.Model.Name ?? bowTie.Model.Id;
        return Svg.Canvas(height > TallestOnOneSheet ? "bowtie tall" : "bowtie", $"Bow-tie: {name}", left + KnotWidth + consequences.Width + (2 * Margin), height + (2 * Margin))
            .Add(Svg.Group("").With("transform", $"translate({Margin} {Margin})").Add(
                causes.Draw(Top(causes.Height), knot),
                consequences.Draw(left + KnotWidth, Top(consequences.Height), knot),
                Knot(picture, bowTie, name, left, knot)));

        double Top(double side) => Math.Max(0, knot - (side / 2));
    }

    private static Tag Knot(PlantPicture picture, CompiledBowTie bowTie, string name, double left, double y)
    {
        var (frequency, released) = picture.CriticalEvent(bowTie);
        var figure = released ? "RELEASED" : frequency is { } perYear ? $"{Figures.Frequency(perYear)} /yr" : "no figure yet";
        var middle = left + (KnotWidth / 2);
        return Svg.Group(released ? "knot released" : "knot", name)
            .Add(Svg.Box("face", left, y - (KnotHeight / 2), KnotWidth, KnotHeight, 14))
            .Add(Svg.Text("middle", middle, y - 44, "CRITICAL EVENT", 9.5))
            .Add(Svg.Paragraph("middle strong", middle, y - 3, name, KnotWidth - 20, 4, 13))
            .Add(Svg.Text("middle", middle, y + 41, figure, 13));
    }
}
