using System.Runtime.InteropServices;

namespace EdgeRisk.Scan.State;

/// <summary>The states of ISA-18.2, most demanding last.</summary>
internal enum AlarmState : byte
{
    Normal,
    Shelved,

    /// <summary>The cause went before anyone acknowledged it.</summary>
    Returned,

    /// <summary>The cause has gone, and the alarm waits for the acknowledgement that resets it.</summary>
    Latched,
    Acknowledged,
    Unacknowledged,
}

[Flags]
internal enum AlarmMarks : byte
{
    None = 0,

    /// <summary>The cause is present.</summary>
    Active = 1,
    Unacknowledged = 2,
    Latched = 4,
    Shelved = 8,

    /// <summary>It sounded for lack of data, and has not proved real since.</summary>
    Assumed = 16,

    /// <summary>It sounded again because it got worse.</summary>
    Worsened = 32,

    /// <summary>Its times were worked out at the start, from a wall clock that may yet be set.</summary>
    FromBeforeStart = 64,
}

/// <summary>One alarm's state.</summary>
/// <param name="Annunciation">Numbers the times that the horn was started. Alarms with one cause share it.</param>
/// <param name="RaisedAt">On the monotonic clock, like <paramref name="ShelvedUntil"/>.</param>
/// <param name="Sources">For a service fault: a bit for each failure that it has sounded for.</param>
[StructLayout(LayoutKind.Auto)]
internal readonly record struct Alarm(AlarmMarks Marks, int Annunciation, TimeSpan RaisedAt, TimeSpan ShelvedUntil, ushort Sources = 0)
{
    public bool IsActive => Has(AlarmMarks.Active);

    public bool IsSounding => Has(AlarmMarks.Unacknowledged);

    public bool IsShelved => Has(AlarmMarks.Shelved);

    public AlarmState State => IsShelved ? AlarmState.Shelved
        : IsActive ? (IsSounding ? AlarmState.Unacknowledged : AlarmState.Acknowledged)
        : Has(AlarmMarks.Latched) ? AlarmState.Latched
        : IsSounding ? AlarmState.Returned
        : AlarmState.Normal;

    public bool Has(AlarmMarks mark) => (Marks & mark) != 0;
}
