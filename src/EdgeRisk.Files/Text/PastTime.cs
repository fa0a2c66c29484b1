using System.Text.RegularExpressions;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Files.Text;

/// <summary>The ends of a period as people type them: <c>2h</c>, <c>yesterday</c>, <c>06:00</c>, <c>2026-03-04 14:05</c>.</summary>
internal static partial class PastTime
{
    public const string Hint = "a time (2026-03-04 14:05), a date, a time today (06:00), an age (90m, 2h, 7d), today or yesterday";

    /// <summary>A day alone means its start.</summary>
    /// <param name="name">The option or parameter, for the message.</param>
    public static DateTimeOffset Since(string text, string name, TimeProvider time) => Read(text.Trim(), name, time, wholeDay: false);

    /// <summary>A day alone means its end, so that a period until the 4th includes the 4th.</summary>
    public static DateTimeOffset Until(string text, string name, TimeProvider time) => Read(text.Trim(), name, time, wholeDay: true);

    private static DateTimeOffset Read(string text, string name, TimeProvider time, bool wholeDay)
    {
        var (now, zone) = (time.GetLocalNow(), time.LocalTimeZone);
        if (text.Equals("now", StringComparison.OrdinalIgnoreCase))
        {
            return now;
        }

        if (Duration.TryParse(Ago().Replace(text, ""), out var age))
        {
            return now - age;
        }

        var spelled = Relative().Match(text) is { Success: true } relative && text.Length > 0
            ? $"{now.AddDays(relative.Groups["yesterday"].Success ? -1 : 0):yyyy-MM-dd} {relative.Groups["clock"].Value}".Trim()
            : text;
        var isDay = !spelled.Contains(':') && !(spelled.Length >= 10 && double.TryParse(spelled, out _));
        if (TimeText.Read(spelled, () => null, isDay ? TimeZoneInfo.Utc : zone, after: null, out var why) is not { } read)
        {
            throw new BadInputException(why.Contains("is not a date", StringComparison.Ordinal) ? $"{name}: '{text}' is not a time; use {Hint}" : $"{name}: {why}");
        }

        // Where summer time starts at midnight, that day has no 00:00, and its standard offset gives the moment it begins.
        var midnight = read.DateTime.AddDays(wholeDay ? 1 : 0);
        return isDay ? new DateTimeOffset(midnight, zone.GetUtcOffset(midnight)) : read;
    }

    [GeneratedRegex(@"^-|\s+ago$", RegexOptions.IgnoreCase)]
    private static partial Regex Ago();

    [GeneratedRegex(@"^(?:today|(?<yesterday>yesterday))?\s*(?<clock>[0-9]{1,2}:.*)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Relative();
}
