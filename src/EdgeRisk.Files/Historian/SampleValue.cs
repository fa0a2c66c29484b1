using EdgeRisk.Files.Csv;
using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Files.Historian;

/// <summary>Turns a historian's value and quality into a reading. Whatever is not plainly a good value is a bad one.</summary>
internal static class SampleValue
{
    // The qualities that OPC DA calls good.
    private const int LeastGoodCode = 192;
    private const int GreatestGoodCode = 219;

    /// <summary>An empty quality is no remark. 0 is bad in OPC DA and good in OPC UA, so it counts as bad.</summary>
    public static bool IsGood(string quality) => quality.Length == 0
        || quality.StartsWith("good", StringComparison.OrdinalIgnoreCase)
        || quality.Equals("ok", StringComparison.OrdinalIgnoreCase)
        || (Text.NumberText.Read(quality.Replace(',', '.'), '.') is >= LeastGoodCode and <= GreatestGoodCode);

    public static Reading Read(CsvCell cell, Signal signal, ValueForm form) =>
        (cell.IsNumber ? cell.Number() : signal.IsBit ? BitNamed(cell.Text) : null) is { } value ? Convert(value, signal, form) : Reading.Missing(SignalFault.NotANumber);

    public static double? BitNamed(string word) => word.ToLowerInvariant() switch
    {
        "true" or "on" or "yes" => 1,
        "false" or "off" or "no" => 0,
        _ => null,
    };

    public static Reading Convert(double value, Signal signal, ValueForm form)
    {
        if (form == ValueForm.Raw)
        {
            return signal.Convert(value);
        }

        if (signal.Loop is not null && form == ValueForm.Milliamps)
        {
            return (signal with { Scale = 1, Offset = 0, Invalid = default }).Convert(value);
        }

        // A historian that scales a dead loop's 0 mA records -25%, so the current behind a value is judged too.
        return signal.IsBit && value is not (0 or 1) ? Reading.Missing(SignalFault.NotANumber) : signal.AsMeasured(value);
    }
}
