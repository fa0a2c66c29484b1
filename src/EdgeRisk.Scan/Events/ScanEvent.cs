namespace EdgeRisk.Scan.Events;

/// <summary>
/// Something that a scan set. Events give new values, not differences, so a reader that missed some is whole again
/// once the scan has announced everything.
/// </summary>
/// <param name="Index">The number of the signal, rule, scenario or other thing that the kind names.</param>
internal readonly record struct ScanEvent(ScanEventKind Kind, byte Code, int Index, long Payload);

internal enum ScanEventKind : byte
{
    /// <summary>Payload: the reading. It comes before the rule or vote that it explains.</summary>
    Reading,

    /// <summary>Code: the rule's state.</summary>
    Rule,

    /// <summary>Code: the zone. Payload: the frequency.</summary>
    Zone,

    /// <summary>Code: the site's zone.</summary>
    SiteZone,

    /// <summary>Code: the group's gas state.</summary>
    Gas,

    /// <summary>Code: the device's state. Detail: its problem.</summary>
    Device,

    /// <summary>Code: its kind. Detail: the fact, the action that withdrew it, or null when there is none.</summary>
    Fact,

    /// <summary>Code: 1 when the barrier's proof test is overdue.</summary>
    TestOverdue,

    /// <summary>Detail: what is wrong with a part of the service.</summary>
    Fault,

    /// <summary>Payload: ticks. These two come before the alarm's own event.</summary>
    AlarmRaisedAt,
    AlarmShelvedUntil,

    /// <summary>Code: its marks. Payload: its annunciation. Detail: the operator's action.</summary>
    Alarm,

    /// <summary>Payload: monotonic ticks.</summary>
    Monotonic,

    /// <summary>Closes a scan's events. Code: 1 when it announced everything. Index: scans lost before it. Payload: wall ticks.</summary>
    End,
}
