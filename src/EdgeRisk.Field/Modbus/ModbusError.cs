namespace EdgeRisk.Field.Modbus;

/// <summary>The code of an exception reply.</summary>
internal enum ModbusError : byte
{
    None = 0,
    IllegalFunction = 1,
    IllegalAddress = 2,
    IllegalValue = 3,
    DeviceFailure = 4,
    Acknowledge = 5,
    Busy = 6,
    MemoryParity = 8,
    GatewayPathUnavailable = 10,
    GatewayTargetSilent = 11,
}

internal static class ModbusErrors
{
    /// <summary>Set in the function code of an exception reply.</summary>
    public const byte Flag = 0x80;

    /// <summary>The gateway speaks for a unit that it could not reach.</summary>
    public static bool IsFromGateway(this ModbusError error) => error is ModbusError.GatewayPathUnavailable or ModbusError.GatewayTargetSilent;

    /// <summary>The unit is there, and asks to be tried again.</summary>
    public static bool IsBusy(this ModbusError error) => error is ModbusError.Acknowledge or ModbusError.Busy;

    public static string Describe(this ModbusError error) => error switch
    {
        ModbusError.IllegalFunction => "exception 1: the device does not offer this function; check the kind of register",
        ModbusError.IllegalAddress => "exception 2: the device has no such address; check whether its manual counts from 0 or 1",
        ModbusError.IllegalValue => "exception 3: the device refuses this quantity or value",
        ModbusError.DeviceFailure => "exception 4: the device reports a failure of its own",
        ModbusError.Acknowledge => "exception 5: the device needs more time",
        ModbusError.Busy => "exception 6: the device is busy; a pause or a slower poll may help",
        ModbusError.MemoryParity => "exception 8: the device reports a memory error",
        ModbusError.GatewayPathUnavailable => "exception 10: the gateway has no path to this unit-id",
        ModbusError.GatewayTargetSilent => "exception 11: the unit does not answer its gateway",
        _ => $"exception {(byte)error}: see the device's manual",
    };
}
