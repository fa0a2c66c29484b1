namespace EdgeRisk.Model.Settings;

/// <summary>How a site is shown to others. The DCS server and MQTT are off when null. Paths are absolute.</summary>
internal sealed record InterfaceSettings(PageSettings Page, DcsSettings? Dcs, MqttSettings? Mqtt)
{
    public static InterfaceSettings Default { get; } = new(new PageSettings(), null, null);
}

internal sealed record PageSettings
{
    public ListenAddress? Listen { get; init; }

    /// <summary>Names that the page is reached by, beyond the controller's own name and addresses.</summary>
    public IReadOnlyList<string> Hosts { get; init; } = [];

    /// <summary>Anyone who can reach it may read it, also off loopback.</summary>
    public bool Open { get; init; }

    public KeyPair? Tls { get; init; }
}

/// <summary>Two PEM files.</summary>
internal sealed record KeyPair(string Certificate, string Key);

/// <param name="Pins">The addresses that the site has fixed, by the name of their point.</param>
internal sealed record DcsSettings(ListenAddress Listen, IReadOnlyDictionary<string, int> Pins);

internal sealed record MqttSettings : Broker
{
    public MqttSettings(Broker broker, string topic)
        : base(broker) => Topic = topic;

    /// <summary>The first levels of every topic.</summary>
    public string Topic { get; }
}
