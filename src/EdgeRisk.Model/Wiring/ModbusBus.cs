namespace EdgeRisk.Model.Wiring;

/// <summary>One connection or serial line. Devices with equal buses share it and take turns.</summary>
internal abstract record ModbusBus;

/// <param name="RtuFrames">The far end is a transparent serial server, not a Modbus TCP device.</param>
internal sealed record TcpBus(string Host, int Port, bool RtuFrames = false) : ModbusBus
{
    public override string ToString() => Host.Contains(':') ? $"[{Host}]:{Port}" : $"{Host}:{Port}";
}

internal sealed record SerialBus(string Path, int Baud, SerialParity Parity, int StopBits) : ModbusBus
{
    public override string ToString() => Path;
}

internal enum SerialParity
{
    None,
    Even,
    Odd,
}
