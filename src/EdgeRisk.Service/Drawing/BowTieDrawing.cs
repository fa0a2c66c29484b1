using EdgeRisk.Compiler.BowTies;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Service.Drawing;

/// <summary>One bow-tie as SVG. It grows with its trees instead of shrinking its letters.</summary>
internal static class BowTieDrawing
{
    private const double Margin = 12;
    private const double KnotWidth = 132;
    private const double KnotHeight = 116;
    private const double TallestSheet = 1050;
    private const double SheetOverlap = 60;

    // With many causes the middle would be far below the first screen.
    private const double LowestKnot = 340;

    public static Tag Draw(PlantPicture picture, CompiledBowTie bowTie)
    {
        var (content, width, height) = Compose(picture, bowTie);
        return Svg.Canvas("bowtie", $"Bow-tie: {bowTie.Model.Name ?? bowTie.Model.Id}", width, height).Add(content);
    }

    /// <summary>The drawing cut up for printing, or nothing if it is legible on one sheet. Sheets overlap, so each row is whole on one of them.</summary>
    public static List<Tag> Sheets(PlantPicture picture, CompiledBowTie bowTie)
    {
        var (content, width, height) = Compose(picture, bowTie);
        var count = (int)Math.Ceiling((height - SheetOverlap) / (TallestSheet - SheetOverlap));
        var step = (height - SheetOverlap) / count;
        return count == 1 ? [] : [.. Enumerable.Range(0, count).Select(sheet => Svg.Canvas("bowtie", $"Sheet {sheet + 1} of {count}", width, step + SheetOverlap, sheet * step).Add(content))];
    }

    private static (Tag Content, double Width, double Height) Compose(PlantPicture picture, CompiledBowTie bowTie)
    {
        var (causes, consequences) = (new FaultTreeDrawing(picture, bowTie), new EventTreeDrawing(picture, bowTie.Model));
        var height = Math.Max(KnotHeight, Math.Max(causes.Height, consequences.Height));
        var (left, knot) = (causes.Width, Math.Min(height / 2, LowestKnot));
        var content = Svg.Group("").With("transform", $"translate({Margin} {Margin})").Add(
            causes.Draw(Top(causes.Height), knot),
            consequences.Draw(left + KnotWidth, Top(consequences.Height), knot),
            Knot(picture, bowTie, left, knot));
        return (content, left + KnotWidth + consequences.Width + (2 * Margin), height + (2 * Margin));

        double Top(double side) => Math.Max(0, knot - (side / 2));
    }

    private static Tag Knot(PlantPicture picture, CompiledBowTie bowTie, double left, double y)
    {
        var name = bowTie.Model.Name ?? bowTie.Model.Id;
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
