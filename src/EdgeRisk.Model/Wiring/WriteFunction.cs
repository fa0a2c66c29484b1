namespace EdgeRisk.Model.Wiring;

/// <summary>How a Modbus output is written. Each value is the function code.</summary>
internal enum WriteFunction : byte
{
    Coil = 5,
    Register = 6,
    Coils = 15,
    Registers = 16,
    MaskedRegister = 22,
}
