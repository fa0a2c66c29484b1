using EdgeRisk.Compiler.BowTies;
using EdgeRisk.Model.BowTies;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Service.Drawing;

/// <summary>The left of a bow-tie: a row for each cause, which passes its barriers and gates on the way to the critical event.</summary>
internal sealed class FaultTreeDrawing(PlantPicture picture, CompiledBowTie bowTie)
{
    private const double Row = 56;
    private const double CauseWidth = 176;
    private const double BarrierStep = BarrierShape.Width + 10;
    private const double Gap = 14;

    private readonly Cause _top = WithCascade(bowTie);
    private readonly Tag _lines = Svg.Group("lines");
    private readonly Tag _shapes = Svg.Group("shapes");
    private double _nextRow;

    public double Width => WidthOf(_top);

    public double Height => Rows(_top) * Row;

    /// <summary>Draws from x = 0, and ends at the height of <paramref name="knot"/>.</summary>
    public Tag Draw(double top, double knot)
    {
        _nextRow = top + (Row / 2);
        Draw(_top, Width, knot);
        return Svg.Group("causes").Add(_lines, _shapes);
    }

    // A cascade is one more way to the critical event, past all the barriers of the fault tree.
    private static Cause WithCascade(CompiledBowTie bowTie) => (bowTie.Model.Causes, bowTie.Cascade) switch
    {
        (var causes, null) => causes,
        (AnyOf { Barriers: [], Name: null } any, { } cascade) => new AnyOf([.. any.Inputs, new FromCascade(cascade)]),
        (var causes, { } cascade) => new AnyOf([causes, new FromCascade(cascade)]),
    };

    private static int Rows(Cause cause) => Math.Max(1, cause.Inputs.Sum(Rows));

    private static double GateWidth(Cause gate) => gate.Name is null ? 50 : 104;

    private static double WidthOf(Cause cause) =>
        Gap + (cause.Barriers.Count * BarrierStep) + (cause.Inputs.Count == 0 ? CauseWidth : cause.Inputs.Max(WidthOf) + GateWidth(cause));

    // Returns the height at which the node's line arrives at its right edge.
    private double Draw(Cause cause, double right, double? at = null)
    {
        var barriers = right - (cause.Barriers.Count * BarrierStep);
        var (x, y) = cause.Inputs.Count == 0 ? Leaf(cause) : Gate(cause, barriers - Gap - GateWidth(cause), at);
        _lines.Add(Svg.Line("path", (x, y), (right, y)));
        _shapes.Add(cause.Barriers.Select((id, number) => BarrierShape.Draw(picture.Barrier(id), barriers + (number * BarrierStep), y)));
        return y;
    }

    private (double X, double Y) Gate(Cause gate, double trunk, double? at)
    {
        var inputs = gate.Inputs.Select(input => Draw(input, trunk)).ToList();
        var (y, middle) = (at ?? ((inputs[0] + inputs[^1]) / 2), trunk + 5 + (GateWidth(gate) / 2));
        var word = gate switch { AnyOf => "OR", AtLeast vote => $"{vote.Count} of {inputs.Count}", _ => "AND" };
        _lines.Add(Svg.Line("path", (trunk, Math.Min(y, inputs[0])), (trunk, Math.Max(y, inputs[^1]))));
        _shapes.Add(Svg.Group("gate", gate.Name)
            .Add(Svg.Box("face", middle - 21, y - 10, 42, 20, 10), Svg.Text("middle strong", middle, y, word, 10.5))
            .Add(gate.Name is null ? [] : Svg.Paragraph("middle", middle, y - 25, gate.Name, GateWidth(gate) - 4, 2, 11.5)));
        return (trunk, y);
    }

    private (double X, double Y) Leaf(Cause cause)
    {
        var y = _nextRow;
        _nextRow += Row;
        if (cause is FailedBarrier failed)
        {
            _shapes.Add(Svg.Paragraph("soft", 0, y, "Failure of", CauseWidth - BarrierShape.Width - 2, 2, 11.5));
            _shapes.Add(BarrierShape.Draw(picture.Barrier(failed.Barrier), CauseWidth - BarrierShape.Width, y));
            return (CauseWidth, y);
        }

        var (name, figure, offDesign) = Describe(cause);
        _shapes.Add(Svg.Group(offDesign ? "cause off-design" : "cause", name)
            .Add(Svg.Box("face", 0, y - 24, CauseWidth, 48, 2))
            .Add(Svg.Paragraph("", 8, y - 7.5, name, CauseWidth - 14, 2, 12.5))
            .Add(Svg.Text(offDesign ? "strong" : "soft", 8, y + 15, offDesign ? $"{figure} (changed)" : figure, 11.5)));
        return (CauseWidth, y);
    }

    private (string Name, string Figure, bool OffDesign) Describe(Cause leaf)
    {
        if (leaf is ChanceCause cause)
        {
            var (name, probability) = picture.Chance(cause.Chance);
            return (leaf.Name ?? name ?? "Chance", $"p = {Figures.Probability(probability.Value)}", probability.OffDesign);
        }

        var (label, frequency) = leaf is FromCascade { Cause: var cascade }
            ? ($"Cascade to {cascade.Item}", picture.AtSlot(cascade.Slot))
            : (leaf.Name ?? "Initiating event", picture.Frequency(bowTie.Causes.First(compiled => ReferenceEquals(compiled.Model, leaf))));
        return (label, $"{Figures.Frequency(frequency.Value)} /yr", frequency.OffDesign);
    }

    private sealed record FromCascade(CascadeCause Cause) : Cause;
}
