namespace EdgeRisk.Model.Alarms;

/// <summary>What the scan asks of the outputs. A set flag means "alarm", whatever the wiring's polarity.</summary>
[Flags]
internal enum Annunciators
{
    None = 0,
    Horn = 1,
    Beacon = 2,
    Fault = 4,

    /// <summary>Toggles while the scan advances.</summary>
    Heartbeat = 8,

    /// <summary>While a detector group confirms gas.</summary>
    Gas = 16,
}
