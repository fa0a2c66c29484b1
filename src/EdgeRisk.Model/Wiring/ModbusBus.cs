namespace EdgeRisk.Model.Wiring;

/// <summary>One connection or serial line. Devices with equal buses share it and take turns.</summary>
internal abstract record ModbusBus(Framing Framing);

/// <param name="Framing">RTU or ASCII when the far end is a transparent serial server.</param>
internal sealed record TcpBus(string Host, int Port, Framing Framing = Framing.Tcp) : ModbusBus(Framing)
{
    public override string ToString() => Host.Contains(':') ? $"[{Host}]:{Port}" : $"{Host}:{Port}";
}

internal sealed record SerialBus(string Path, int Baud, SerialParity Parity, int StopBits, Framing Framing = Framing.Rtu) : ModbusBus(Framing)
{
    public int DataBits { get; init; } = 8;

    /// <summary>The level of the DTR line. Some converters draw their power from it and from RTS.</summary>
    public bool Dtr { get; init; } = true;

    public bool Rts { get; init; } = true;

    public override string ToString() => Path;
}

internal enum Framing
{
    Tcp,
    Rtu,
    Ascii,
}

internal enum SerialParity
{
    None,
    Even,
    Odd,
}
