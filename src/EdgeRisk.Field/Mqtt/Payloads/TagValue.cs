using System.Globalization;
using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Mqtt.Payloads;

/// <summary>What one message says about one signal.</summary>
/// <param name="Raw">The number before scaling, unless there is a <paramref name="Fault"/>.</param>
internal readonly record struct TagValue(double Raw, SignalFault Fault = SignalFault.None)
{
    // How far the sender's clock may be ahead of ours.
    public static readonly TimeSpan ClockTolerance = TimeSpan.FromSeconds(5);

    // In seconds this is the year 5138, and in milliseconds 1973.
    private const double TooManySeconds = 1e11;

    public DateTimeOffset? Timestamp { get; init; }

    /// <summary>More about the fault than its name says.</summary>
    public string? Why { get; init; }

    public static TagValue Unusable(string why) => new(double.NaN, SignalFault.BadPayload) { Why = why };

    public static TagValue Read(MqttPoint point, Payload payload, TagMembers members, DateTimeOffset now)
    {
        if (members.Value is not { } text)
        {
            return Unusable(payload.HasMembers ? $"the payload has no member {point.Path.Text}" : "the payload is not a JSON object or list");
        }

        var timestamp = Time(members.Timestamp);
        if (point.Timestamp is not null && !(timestamp <= now + ClockTolerance))
        {
            var why = timestamp is null ? $"the payload has no time in {point.Timestamp.Text}" : "its timestamp is in the future; check both clocks";
            return new TagValue(double.NaN, SignalFault.BadTimestamp) { Why = why };
        }

        var value = point.Quality is { } quality && !quality.Accepts(members.Quality) ? new TagValue(double.NaN, SignalFault.BadQuality)
            : point.Path.Steps.Items.IsEmpty && payload.HasMembers ? Unusable("the payload has members; name one with 'path'")
            : Of(text, point.Type);
        return value with { Timestamp = timestamp };
    }

    private static TagValue Of(string text, PayloadType type)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            return type != PayloadType.Bit || number is 0 or 1 ? new TagValue(number) : Unusable("the value is neither on nor off");
        }

        return text.ToLowerInvariant() switch
        {
            "true" or "on" when type != PayloadType.Number => new TagValue(1),
            "false" or "off" when type != PayloadType.Number => new TagValue(0),
            "null" or "" => new TagValue(double.NaN, SignalFault.NoValue),
            _ => Unusable("the value is not a number"),
        };
    }

    /// <summary>ISO 8601, or the time since 1970 in seconds or any thousandth of them.</summary>
    private static DateTimeOffset? Time(string? text)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var count) && double.IsFinite(count) && count >= 0)
        {
            while (count >= TooManySeconds)
            {
                count /= 1000;
            }

            return DateTimeOffset.UnixEpoch.AddSeconds(count);
        }

        // The parser alone would also take 03/04/2026, or a time of day as today's.
        var isIso = text is [_, _, _, _, '-', _, _, '-', _, _, 'T' or ' ', ..];
        return isIso && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time) ? time : null;
    }
}
