namespace EdgeRisk.Field.Modbus.Frames;

/// <summary>A reply that fits its request. It lies in the client's buffer until the next exchange.</summary>
internal readonly ref struct ModbusReply(ReadOnlySpan<byte> pdu)
{
    private readonly ReadOnlySpan<byte> _pdu = pdu;

    /// <summary>The unit spoke, but perhaps to an earlier request. Ask again once it is readable.</summary>
    public static ModbusReply Doubtful => default;

    public ReadOnlySpan<byte> Pdu => _pdu;

    /// <summary>Its bytes are the request's own, so it may be the line's echo and no reply at all.</summary>
    public bool MirrorsRequest { get; init; }

    public bool IsDoubtful => _pdu.IsEmpty;

    public ModbusError Error => (_pdu[0] & ModbusErrors.Flag) == 0 ? ModbusError.None : (ModbusError)_pdu[1];

    /// <summary>The bits or registers of a read.</summary>
    public ReadOnlySpan<byte> Data => _pdu[2..];
}
