namespace EdgeRisk.Field.Modbus.Client;

/// <summary>A reply that fits its request. It lies in the client's buffer until the next exchange.</summary>
internal readonly ref struct ModbusReply(ReadOnlySpan<byte> pdu)
{
    private readonly ReadOnlySpan<byte> _pdu = pdu;

    /// <summary>The unit spoke, but perhaps to an earlier request. Ask again at <see cref="ModbusClient.ReadableAt"/>.</summary>
    public static ModbusReply Doubtful => default;

    public bool IsDoubtful => _pdu.IsEmpty;

    public ModbusError Error => (_pdu[0] & ModbusErrors.Flag) == 0 ? ModbusError.None : (ModbusError)_pdu[1];

    /// <summary>The bits or registers of a read.</summary>
    public ReadOnlySpan<byte> Data => _pdu[2..];
}
