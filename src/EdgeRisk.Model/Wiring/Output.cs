using EdgeRisk.Model.Alarms;

namespace EdgeRisk.Model.Wiring;

/// <param name="Address">The coil or the GPIO line.</param>
/// <param name="Follows">A single flag.</param>
internal sealed record Output(string Id, Annunciators Follows, string Device, int Address, bool EnergisedInAlarm = false)
{
    /// <summary>What a stopped service leaves behind: every alarm raised and the heartbeat still.</summary>
    public const Annunciators AlarmState = Annunciators.Horn | Annunciators.Beacon | Annunciators.Fault | Annunciators.Gas | Annunciators.Heartbeat;

    public bool IsEnergised(Annunciators demand) => ((demand & Follows) != 0) == EnergisedInAlarm;
}
