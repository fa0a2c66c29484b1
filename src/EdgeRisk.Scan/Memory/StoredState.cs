using EdgeRisk.Model.Words;
using EdgeRisk.Scan.State;
using EdgeRisk.Scan.State.Facts;
using EdgeRisk.Scan.Time;

namespace EdgeRisk.Scan.Memory;

// What the journal remembers between runs. These records and keys are part of its format.

internal static class MemoryKey
{
    public const string Alarm = "alarm/";
    public const string Rule = "rule/";
    public const string Zone = "zone/";
    public const string Factor = "factor/";
    public const string Gas = "gas/";
    public const string Device = "device/";
    public const string SiteHash = "site-hash";

    /// <summary>Present from a start until a clean stop.</summary>
    public const string Running = "running";
    public const string Annunciation = "annunciation";

    /// <summary>The last time at which the wall clock was seen to be set.</summary>
    public const string Calendar = "calendar";

    public static string Of(FactKind kind) => $"{kind.Word()}/";
}

/// <summary>A monotonic time in a form that outlives the monotonic clock.</summary>
/// <param name="Saved">What the wall clock read when this was stored.</param>
internal sealed record StoredTime(DateTimeOffset At, DateTimeOffset Saved)
{
    public static StoredTime Of(TimeSpan monotonic, Moment now) => new(now.Wall + (monotonic - now.Monotonic), now.Wall);

    /// <summary>If the clock has gone back, no time is taken to have passed since it was last known.</summary>
    /// <param name="calendar">Says nothing about a time that was stored while the clock was not set.</param>
    public TimeSpan ToMonotonic(Moment now, DateTimeOffset calendar) =>
        now.Monotonic + (At - new[] { now.Wall, Saved, Moment.IsSet(Saved) ? calendar : Saved }.Max());
}

internal sealed record StoredAlarm(bool Active, bool Unacknowledged, bool Latched, int Annunciation, StoredTime Raised, StoredTime? ShelvedUntil)
{
    public static StoredAlarm Of(Alarm alarm, Moment now) => new(
        alarm.IsActive,
        alarm.IsSounding,
        alarm.Marks.HasFlag(AlarmMarks.Latched),
        alarm.Annunciation,
        StoredTime.Of(alarm.RaisedAt, now),
        alarm.IsShelved ? StoredTime.Of(alarm.ShelvedUntil, now) : null);

    public Alarm ToAlarm(Moment now, DateTimeOffset calendar) => new(
        (Active ? AlarmMarks.Active : 0) | (Unacknowledged ? AlarmMarks.Unacknowledged : 0) | (Latched ? AlarmMarks.Latched : 0) | (ShelvedUntil is null ? 0 : AlarmMarks.Shelved),
        Annunciation,
        Raised.ToMonotonic(now, calendar),
        ShelvedUntil?.ToMonotonic(now, calendar) ?? default);
}

/// <summary>A barrier, condition or cause as it was last logged.</summary>
/// <param name="Unknown">One of its rules could not be decided.</param>
internal sealed record StoredFactor(double Value, bool Unknown);
