namespace EdgeRisk.Files.Sites.Review.Ranges;

/// <summary>
/// What a value can be, both ends included. It may be wider than the truth and is never narrower, so "never" and "always"
/// are proved. A test's range is [0, 0] when it is never true and [1, 1] when it always is.
/// </summary>
/// <param name="IsWhole">Only whole numbers occur.</param>
internal readonly record struct ValueRange(double Least, double Most, bool IsWhole = false)
{
    public static ValueRange Unknown { get; } = new(double.NegativeInfinity, double.PositiveInfinity);

    public static ValueRange OnOrOff { get; } = new(0, 1, IsWhole: true);

    public bool CanBeTrue => Least != 0 || Most != 0;

    public bool CanBeFalse => Least <= 0 && Most >= 0;

    private bool IsFraction => Least == Most && !double.IsInteger(Least);

    public static ValueRange Exactly(double value) => new(value, value, double.IsInteger(value));

    public static ValueRange OfTest(bool canBeTrue, bool canBeFalse) => new(canBeFalse ? 0 : 1, canBeTrue ? 1 : 0, IsWhole: true);

    public ValueRange Negated() => new(-Most, -Least, IsWhole);

    public ValueRange Abs() => Least >= 0 ? this : Most <= 0 ? Negated() : new(0, Math.Max(-Least, Most), IsWhole);

    public ValueRange Not() => OfTest(canBeTrue: CanBeFalse, canBeFalse: CanBeTrue);

    public ValueRange And(ValueRange other) => OfTest(CanBeTrue && other.CanBeTrue, CanBeFalse || other.CanBeFalse);

    public ValueRange Or(ValueRange other) => OfTest(CanBeTrue || other.CanBeTrue, CanBeFalse && other.CanBeFalse);

    public ValueRange Plus(ValueRange other) => Spanning([Least + other.Least, Most + other.Most], IsWhole && other.IsWhole);

    public ValueRange Times(ValueRange other) =>
        Spanning([Least * other.Least, Least * other.Most, Most * other.Least, Most * other.Most], IsWhole && other.IsWhole);

    public ValueRange DividedBy(ValueRange other) => other.CanBeFalse
        ? Unknown
        : Spanning([Least / other.Least, Least / other.Most, Most / other.Least, Most / other.Most], whole: false);

    public ValueRange Below(ValueRange other) => OfTest(canBeTrue: Least < other.Most, canBeFalse: Most >= other.Least);

    public ValueRange EqualTo(ValueRange other)
    {
        var overlap = Least <= other.Most && other.Least <= Most;
        var betweenSteps = (IsWhole && other.IsFraction) || (other.IsWhole && IsFraction);
        var sameNumber = Least == Most && other.Least == other.Most && Least == other.Least;
        return OfTest(canBeTrue: overlap && !betweenSteps, canBeFalse: !sameNumber);
    }

    /// <summary>Cuts the range into each of these numbers and the stretches between them.</summary>
    public List<ValueRange> CutAt(IEnumerable<double> numbers)
    {
        List<(double Least, double Most)> pieces = [];
        var (from, end, whole) = (Least, Most, IsWhole);
        foreach (var cut in numbers.Order())
        {
            if (cut >= from && cut <= end)
            {
                pieces.AddRange([(from, Math.BitDecrement(cut)), (cut, cut)]);
                from = Math.BitIncrement(cut);
            }
        }

        pieces.Add((from, end));
        var ranges = pieces.Select(piece => whole
            ? new ValueRange(Math.Ceiling(piece.Least), Math.Floor(piece.Most), IsWhole: true)
            : new ValueRange(piece.Least, piece.Most));
        return [.. ranges.Where(range => range.Least <= range.Most)];
    }

    // Infinite ends can give NaN, as in 0 times infinity.
    private static ValueRange Spanning(double[] ends, bool whole) => ends.Any(double.IsNaN) ? Unknown : new(ends.Min(), ends.Max(), whole);
}
