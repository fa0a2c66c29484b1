using System.Drawing;
using EdgeRisk.Analysis.Cascades;
using EdgeRisk.Analysis.Status;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Service.Drawing;

/// <summary>The cascades as a plot plan: items where they stand, and an arrow for each way that one can set off another.</summary>
internal sealed class PlotPlanDrawing
{
    private const int MostLinks = 80;
    private const int MostCaptions = 16;
    private const float CaptionSize = 12;

    // One impairment reaches nearly every item in the end, by far too little to colour it.
    private const double Noticeable = 1.01;

    private static readonly double[] CaptionShares = [0.33, 0.55, 0.75];

    private readonly IReadOnlyList<DominoStatus> _items;
    private readonly List<LinkStatus> _links;
    private readonly PlotLayout _layout;

    public PlotPlanDrawing(PlantPicture picture)
    {
        _items = picture.Items;
        _links = [.. picture.Links.Where(link => link.Unprotected > 0).OrderByDescending(IsRaised).ThenByDescending(link => link.Probability)];
        _layout = new PlotLayout(_items);
    }

    public Tag Draw()
    {
        var shown = _links.Take(MostLinks).Reverse().ToList();
        var some = _links.Count > MostLinks ? $" The {MostLinks} that matter most of {_links.Count} are drawn." : "";
        return Svg.Canvas("plot", "Plot plan", PlotLayout.Width, _layout.Height + 26)
            .Add(Svg.Box("ground", 0, 0, PlotLayout.Width, _layout.Height, 3), Scale())
            .Add(shown.Select(Arrow)).Add(_items.Select(Item)).Add(shown.Count <= MostCaptions ? Captions(shown) : [])
            .Add(Svg.Text("soft", 0, _layout.Height + 15, $"An arrow is a link, wider the likelier it is, and dashed while raised above design.{some}"));
    }

    private static bool IsRaised(LinkStatus link) => link.Probability > link.DesignProbability * Noticeable;

    private static string Look(LinkStatus link) => IsRaised(link) ? "link raised" : "link";

    private Tag Scale()
    {
        var (group, y) = (Svg.Group("scale"), _layout.Height - 14);
        if (_layout.PixelsPerMetre is not { } scale)
        {
            return group.Add(Svg.Text("soft", 12, y, "Not to scale: the site file gives no positions."));
        }

        var metres = Math.Pow(10, Math.Floor(Math.Log10(160 / scale)));
        var end = 14 + (metres * scale);
        return group
            .Add(Svg.Line("path", (14, y - 5), (14, y), (end, y), (end, y - 5)), Svg.Text("soft", end + 6, y - 3, $"{Figures.Value(metres)} m"))
            .Add(Svg.Arrow("", (22, 56), (22, 28)), Svg.Text("middle strong", 22, 17, "N"))
            .Add(_items.Any(item => item.Position is null) ? Svg.Text("end soft", PlotLayout.Width - 12, y, "The items at the bottom have no position.") : null);
    }

    // Each arrow keeps to its right, so that a link and its reverse do not cover each other.
    private (double X, double Y) Along(LinkStatus link, double share, double aside)
    {
        var (from, to) = (_layout[link.From], _layout[link.To]);
        var (sin, cos) = Math.SinCos(Math.Atan2(to.Y - from.Y, to.X - from.X));
        var distance = from.Radius + 2 + (share * Math.Max(1, double.Hypot(to.X - from.X, to.Y - from.Y) - from.Radius - to.Radius - 5));
        return (from.X + (distance * cos) - (aside * sin), from.Y + (distance * sin) + (aside * cos));
    }

    private Tag Arrow(LinkStatus link)
    {
        var weight = link.Probability switch { >= 0.1 => "likely", >= 0.001 => "", _ => "unlikely" };
        var tooltip = $"{link.From} to {link.To}, {link.Kind.Word()}: {Figures.Probability(link.Probability)}, by design {Figures.Probability(link.DesignProbability)}";
        return Svg.Group($"{Look(link)} {weight}", tooltip).Add(Svg.Arrow("", Along(link, 0, 6), Along(link, 1, 6), head: 11));
    }

    // Each caption takes the first place along its arrow where it covers no earlier one.
    private IEnumerable<Tag> Captions(List<LinkStatus> links)
    {
        var taken = new List<RectangleF>();
        foreach (var link in links)
        {
            var text = link.Probability.ToString(link.Probability is 0 or >= 0.001 ? "G2" : "0.#e0");
            var width = Typeface.Bold.WidthOf(text) * CaptionSize;
            var places = Array.ConvertAll(CaptionShares, share => Along(link, share, 8));
            var (x, y) = places.FirstOrDefault(place => !taken.Exists(Around(place, width).IntersectsWith), places[0]);
            taken.Add(Around((x, y), width));
            yield return Svg.Text(IsRaised(link) ? "middle halo strong changed" : "middle halo soft", x, y, text, CaptionSize);
        }
    }

    private static RectangleF Around((double X, double Y) middle, double width) =>
        new((float)(middle.X - (width / 2)), (float)middle.Y - (CaptionSize / 2), (float)width, CaptionSize);

    private Tag Item(DominoStatus item)
    {
        var (x, y, radius) = _layout[item.Id];
        var (raised, threatened) = (item.Total > item.DesignTotal * Noticeable, item.GivenRelease.Count > 0);
        var figure = threatened ? $"p {Figures.Probability(item.GivenRelease.Max(given => given.Probability))} given release"
            : item.Total is { } total ? $"{Figures.Frequency(total)} /yr{(raised ? ", raised" : "")}"
            : "no figure yet";
        var group = Svg.Group(threatened ? "item threatened" : raised ? "item off-design" : "item", $"{item.Name ?? item.Id}: {figure}")
            .Add(Svg.Circle("face", x, y, radius), raised || threatened ? Svg.Text("middle strong sign", x, y, "!", Math.Clamp(radius, 12, 26)) : null);
        return _items.Count > MostCaptions
            ? group.Add(Svg.Paragraph("middle halo", x, y + radius + 8, item.Id, 60, 1, 10))
            : group.Add(Svg.Paragraph("middle halo strong", x, y + radius + 12, item.Id, 140, 1, 14)).Add(Svg.Text("middle halo", x, y + radius + 27, figure));
    }
}
