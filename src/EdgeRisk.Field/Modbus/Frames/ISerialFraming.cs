namespace EdgeRisk.Field.Modbus.Frames;

/// <summary>How a unit id and a PDU travel on a serial line: RTU or ASCII.</summary>
internal interface ISerialFraming
{
    /// <summary>The length of the frame that carries a PDU of this length.</summary>
    int LengthOf(int pduLength);

    ReadOnlySpan<byte> Write(ModbusRequest request, Span<byte> buffer);

    /// <summary>
    /// Decodes the sound frame at the start of <paramref name="bytes"/>, if it fits the request, whichever unit it is from.
    /// USB adapters and serial servers lose the gaps that mark a frame's ends, so the content must decide.
    /// </summary>
    /// <param name="body">Takes the unit id and the PDU.</param>
    /// <returns>The PDU's length, or 0.</returns>
    int ReadReply(ModbusRequest request, ReadOnlySpan<byte> bytes, Span<byte> body);
}
