namespace EdgeRisk.Model.Settings;

/// <summary>An MQTT broker, and how to log in to it. Paths are absolute.</summary>
internal record Broker(string Host, int Port)
{
    public string? Username { get; init; }

    public string? PasswordFile { get; init; }

    public bool Tls { get; init; }

    /// <summary>A PEM file to trust instead of the system's authorities.</summary>
    public string? Authority { get; init; }

    public KeyPair? Client { get; init; }

    public string Address => Host.Contains(':') ? $"[{Host}]:{Port}" : $"{Host}:{Port}";
}
