using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Files.Sites.Review.Ranges;

/// <summary>Works out what a signal can read while it is good.</summary>
internal static class SignalRange
{
    /// <summary>Null for a loop that no raw value puts in a reading band.</summary>
    public static ValueRange? Of(Signal signal)
    {
        if (signal.IsBit)
        {
            return ValueRange.OnOrOff;
        }

        return signal.Loop is { } loop ? OfLoop(loop, Scaled(signal)) : Scaled(signal);
    }

    /// <summary>After scale and offset. With a loop this is the current in mA.</summary>
    public static ValueRange Scaled(Signal signal)
    {
        var raw = Raw(signal.Point);
        var (one, other) = (signal.Scaled(raw.Least), signal.Scaled(raw.Most));
        var whole = raw.IsWhole && double.IsInteger(signal.Scale) && double.IsInteger(signal.Offset);
        return new ValueRange(Math.Min(one, other), Math.Max(one, other), whole);
    }

    // Whatever is not listed has an unknown range, which gives no warning.
    private static ValueRange Raw(Point point) => (point as ModbusPoint)?.Type switch
    {
        RegisterType.Uint16 => new(0, ushort.MaxValue, IsWhole: true),
        RegisterType.Int16 => new(short.MinValue, short.MaxValue, IsWhole: true),
        RegisterType.Uint32 => new(0, uint.MaxValue, IsWhole: true),
        RegisterType.Int32 => new(int.MinValue, int.MaxValue, IsWhole: true),
        _ => ValueRange.Unknown,
    };

    // The least and the greatest reading lie on or just beside an edge, so the loop itself is asked about those currents.
    private static ValueRange? OfLoop(CurrentLoop loop, ValueRange milliamps)
    {
        double[] edges = [CurrentLoop.LowestReading, CurrentLoop.HighestReading, .. loop.Bands.SelectMany(band => new[] { band.From, band.To })];
        var values = edges
            .SelectMany(edge => new[] { Math.BitDecrement(edge), edge, Math.BitIncrement(edge) })
            .Select(current => loop.Convert(Math.Clamp(current, milliamps.Least, milliamps.Most)))
            .Where(reading => reading.IsGood)
            .Select(reading => Signal.WithoutNoise(reading.Value))
            .ToList();
        return values.Count == 0 ? null : new ValueRange(values.Min(), values.Max());
    }
}
