using EdgeRisk.Model.Alarms;

namespace EdgeRisk.Field.Polling;

/// <summary>What the rest of the program asks of one poller. Any thread may set it.</summary>
internal sealed class Orders
{
    private const int NoDemand = -1;

    private volatile int _demand = NoDemand;
    private volatile bool _stop;

    /// <summary>Null until the first scan has spoken; nothing is driven before.</summary>
    public Annunciators? Demand
    {
        get => _demand is not NoDemand and var demand ? (Annunciators)demand : null;
        set => _demand = (int?)value ?? NoDemand;
    }

    public bool Stop
    {
        get => _stop;
        set => _stop = value;
    }
}
