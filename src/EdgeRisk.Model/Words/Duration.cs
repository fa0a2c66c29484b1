using System.Globalization;
using System.Text.RegularExpressions;

namespace EdgeRisk.Model.Words;

/// <summary>Durations as people write them: <c>100ms</c>, <c>1.5s</c>, <c>8h</c>, <c>1h30m</c>, <c>90d</c>.</summary>
internal static partial class Duration
{
    public const string Hint = "a number with a unit (ms, s, m, h, d, w or y), such as 500ms, 8h or 1h30m";

    private const double LongestSeconds = 100 * 365.25 * 86400;

    public static bool TryParse(string text, out TimeSpan duration)
    {
        duration = default;
        var match = Pattern().Match(text.Trim());
        if (!match.Success)
        {
            return false;
        }

        var seconds = match.Groups["number"].Captures.Zip(match.Groups["unit"].Captures,
            (number, unit) => double.Parse(number.Value, CultureInfo.InvariantCulture) * SecondsIn(unit.Value)).Sum();
        if (seconds > LongestSeconds)
        {
            return false;
        }

        duration = TimeSpan.FromTicks((long)Math.Round(seconds * TimeSpan.TicksPerSecond));
        return true;
    }

    /// <summary>The two largest units, in a form that <see cref="TryParse"/> reads.</summary>
    public static string Format(TimeSpan duration) => duration switch
    {
        { TotalDays: >= 1 } => Pair(duration.Days, "d", duration.Hours, "h"),
        { TotalHours: >= 1 } => Pair(duration.Hours, "h", duration.Minutes, "m"),
        { TotalMinutes: >= 1 } => Pair(duration.Minutes, "m", duration.Seconds, "s"),
        { TotalSeconds: >= 1 } => $"{duration.TotalSeconds:0.#}s",
        _ => $"{duration.TotalMilliseconds:0.#}ms",
    };

    private static string Pair(int large, string largeUnit, int small, string smallUnit) =>
        small == 0 ? $"{large}{largeUnit}" : $"{large}{largeUnit}{small}{smallUnit}";

    private static double SecondsIn(string unit) => unit.ToLowerInvariant() switch
    {
        "ms" => 0.001,
        "s" => 1,
        "m" or "min" => 60,
        "h" => 3600,
        "d" => 86400,
        "w" => 7 * 86400,
        _ => 365 * 86400,
    };

    // A capital M alone is left out: people write it for months as well as for minutes.
    [GeneratedRegex(@"^(?:(?<number>[0-9]{1,12}(?:\.[0-9]{1,9})?) ?(?<unit>(?i:ms|min|[shdwy])|m) ?){1,6}$")]
    private static partial Regex Pattern();
}
