using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Cli.Commissioning;

/// <summary>Whether a number looks like a plant's reading. It only chooses hints, and never makes a signal good or bad.</summary>
internal static class Plausibility
{
    // Bytes in the wrong order give a float a wild exponent, and put a small integer's bits at the top.
    private const double SmallestFloat = 1e-6;
    private const double LargestFloat = 1e7;
    private const double LargestInteger = 1 << 24;

    private const double LowestPercent = -25;
    private const double HighestPercent = 200;

    public static bool IsPlausible(Signal signal, ModbusPoint point, double raw)
    {
        var reading = signal.Convert(raw);
        if (!reading.IsGood || point.IsBit)
        {
            return reading.IsGood;
        }

        if (signal.Unit?.StartsWith('%') == true && reading.Value is < LowestPercent or > HighestPercent)
        {
            return false;
        }

        return point.Type.IsFloat() ? Math.Abs(raw) is 0 or (>= SmallestFloat and <= LargestFloat) : Math.Abs(raw) < LargestInteger;
    }
}
