using EdgeRisk.Model.Alarms;

namespace EdgeRisk.Model.Wiring;

/// <param name="Address">The coil, the holding register or the GPIO line.</param>
/// <param name="Follows">A single flag.</param>
internal sealed record Output(string Id, Annunciators Follows, string Device, int Address, bool EnergisedInAlarm = false)
{
    /// <summary>What a stopped service leaves behind: every alarm raised and the heartbeat still.</summary>
    public const Annunciators AlarmState = Annunciators.Horn | Annunciators.Beacon | Annunciators.Fault | Annunciators.Gas | Annunciators.Heartbeat;

    public WriteFunction Function { get; init; } = WriteFunction.Coil;

    /// <summary>The one bit of its register that it may change.</summary>
    public int? Bit { get; init; }

    /// <summary>What a whole register holds while energised.</summary>
    public ushort OnValue { get; init; } = 1;

    public ushort OffValue { get; init; }

    public ModbusTable Table => Function is WriteFunction.Coil or WriteFunction.Coils ? ModbusTable.Coil : ModbusTable.HoldingRegister;

    public bool IsEnergised(Annunciators demand) => ((demand & Follows) != 0) == EnergisedInAlarm;
}
