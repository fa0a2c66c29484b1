using EdgeRisk.Analysis.Status;

namespace EdgeRisk.Service.Drawing;

/// <summary>Where each item goes on the plot plan. Those without a position go in rows below the others, or in a ring if none has one.</summary>
internal sealed class PlotLayout
{
    public const double Width = 820;

    private const double Margin = 90;
    private const double Tallest = 460;
    private const double SmallestRadius = 9;
    private const int PerRow = 6;

    private readonly Dictionary<string, (double X, double Y, double Radius)> _places = [];

    public PlotLayout(IReadOnlyList<DominoStatus> items)
    {
        var placed = items.Where(item => item.Position is not null).ToList();
        Height = placed.Count == 0 ? Ring(items) : Rows([.. items.Where(item => item.Position is null)], ToScale(placed));
    }

    public double Height { get; }

    public double? PixelsPerMetre { get; private set; }

    public (double X, double Y, double Radius) this[string item] => _places[item];

    // Each of these returns the height used so far.
    private double ToScale(List<DominoStatus> items)
    {
        static double Radius(DominoStatus item) => (item.DiameterM ?? 0) / 2;
        var (west, east) = (items.Min(item => item.Position!.X - Radius(item)), items.Max(item => item.Position!.X + Radius(item)));
        var (south, north) = (items.Min(item => item.Position!.Y - Radius(item)), items.Max(item => item.Position!.Y + Radius(item)));
        var scale = Math.Min((Width - (2 * Margin)) / Math.Max(east - west, 1), Tallest / Math.Max(north - south, 1));
        foreach (var item in items)
        {
            var (x, y) = item.Position!;
            _places[item.Id] = ((Width / 2) + ((x - ((west + east) / 2)) * scale), (Margin / 2) + ((north - y) * scale), Math.Max(SmallestRadius, Radius(item) * scale));
        }

        PixelsPerMetre = scale;
        return ((north - south) * scale) + (1.5 * Margin);
    }

    private double Rows(List<DominoStatus> items, double top)
    {
        foreach (var (number, item) in items.Index())
        {
            _places[item.Id] = (Margin + (number % PerRow * (Width - (2 * Margin)) / (PerRow - 1)), top + (number / PerRow * Margin), 14);
        }

        return top + (Math.Ceiling(items.Count / (double)PerRow) * Margin);
    }

    private double Ring(IReadOnlyList<DominoStatus> items)
    {
        var tall = items.Count <= 2 ? 60 : Tallest;
        foreach (var (number, item) in items.Index())
        {
            var (sin, cos) = Math.SinCos(Math.Tau * number / items.Count);
            _places[item.Id] = ((Width / 2) - (cos * ((Width / 2) - Margin)), (Margin / 2) + ((1 - sin) * tall / 2), Math.Clamp(300.0 / items.Count, 5, 22));
        }

        return tall + (1.5 * Margin);
    }
}
