using EdgeRisk.Analysis.Causes;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Service.Drawing;

/// <summary>A barrier standing across a line: its name, its level of confidence, and its state in a word when impaired.</summary>
internal static class BarrierShape
{
    public const double Width = 128;
    private const double Height = 48;

    public static Tag Draw(BarrierPicture barrier, double left, double y)
    {
        var (top, middle) = (y - (Height / 2), left + 3 + (Width / 2));
        var state = barrier.State == BarrierState.Healthy ? Figures.Lc(barrier.Lc) : $"{barrier.State.Word().ToUpperInvariant()} {Figures.Lc(barrier.Lc)}";
        return Svg.Group($"barrier {barrier.State.Word()}", $"{barrier.Name} ({barrier.Id}): {state}, {Figures.Lc(barrier.DesignLc)} by design")
            .Opens("barrier", barrier.Id)
            .Add(Svg.Box("face", left, top, Width, Height, 2), Svg.Line("wall", (left + 3, top), (left + 3, top + Height)))
            .Add(Svg.Paragraph("middle", middle, y - 7.5, barrier.Name, Width - 12, 2))
            .Add(Svg.Text("middle strong", middle, y + 15, state, 11));
    }
}
