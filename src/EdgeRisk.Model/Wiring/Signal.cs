using EdgeRisk.Model.Signals;

namespace EdgeRisk.Model.Wiring;

/// <summary>One input: where it is, and how its raw number becomes a value in engineering units.</summary>
internal sealed record Signal(string Id, string? Name, string Device, string? Unit, Point Point)
{
    public double Scale { get; init; } = 1;

    public double Offset { get; init; }

    public bool Invert { get; init; }

    public CurrentLoop? Loop { get; init; }

    /// <summary>Raw numbers that mean "no value". For one bit of a register, they are values of the whole register.</summary>
    public ValueList<double> Invalid { get; init; }

    /// <summary>Its value is 0 or 1.</summary>
    public bool IsBit => Point.IsBit;

    /// <summary>With a <see cref="Loop"/> this is the current in mA.</summary>
    public double Scaled(double raw) => Scale == 1 && Offset == 0 ? raw : WithoutNoise((raw * Scale) + Offset);

    public bool MeansNoValue(double raw) => Invalid.Items.Contains(raw);

    public Reading Convert(double raw)
    {
        if (Point is not ModbusPoint { Bit: not null } && MeansNoValue(raw))
        {
            return Reading.Missing(SignalFault.NoValue);
        }

        if (IsBit)
        {
            return Reading.Of(raw != 0 != Invert ? 1 : 0);
        }

        var reading = Loop?.Convert(Scaled(raw)) ?? Reading.Of(Scaled(raw));
        return Loop is not null && reading.IsGood ? Reading.Of(WithoutNoise(reading.Value)) : reading;
    }

    /// <summary>What the scan would get from an instrument that means this value: it may lie outside the loop, or be a code for "no value".</summary>
    public Reading AsMeasured(double value)
    {
        var scaled = Loop?.CurrentAt(value) ?? value;
        var raw = (scaled - Offset) / Scale;
        if (!IsBit && Invalid.Items.ToArray().Any(code => Math.Abs(raw - code) <= 1e-9 * Math.Abs(code)))
        {
            return Reading.Missing(SignalFault.NoValue);
        }

        return Loop?.Convert(scaled) is { IsGood: false } fault ? fault : Reading.Of(value);
    }

    /// <summary>Binary rounding must not leave a value that lies on an alarm level or a band's edge just beside it.</summary>
    public static double WithoutNoise(double value) => Math.Abs(value) is > 1e-3 and < 1e6 ? Math.Round(value, 9) : value;
}
