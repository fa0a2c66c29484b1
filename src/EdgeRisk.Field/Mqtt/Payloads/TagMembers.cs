using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Mqtt.Payloads;

/// <summary>One sample of a signal as it is written in a payload. A member that is left out is null.</summary>
internal readonly record struct TagMembers(string? Value, string? Quality, string? Timestamp)
{
    /// <summary>At least one, in the payload's order.</summary>
    public static IEnumerable<TagMembers> In(Payload payload, MqttPoint point, bool partial)
    {
        var values = payload.Texts(point.Path, partial);
        var qualities = point.Quality is null ? [] : payload.Texts(point.Quality.Path, partial);
        var times = point.Timestamp is null ? [] : payload.Texts(point.Timestamp, partial);
        return Enumerable.Range(0, Math.Max(values.Length, 1)).Select(sample => new TagMembers(Of(values, sample), Of(qualities, sample), Of(times, sample)));

        // A quality or a time belongs to one sample each, or else the last to all.
        string? Of(string?[] texts, int sample) => texts.Length == values.Length ? texts.ElementAtOrDefault(sample) : texts.LastOrDefault();
    }

    public TagMembers Over(TagMembers held) => new(Value ?? held.Value, Quality ?? held.Quality, Timestamp ?? held.Timestamp);
}
