namespace EdgeRisk.Model.Wiring;

internal enum RegisterType
{
    Uint16,
    Int16,
    Uint32,
    Int32,
    Uint64,
    Int64,
    Float32,
    Float64,
}

internal static class RegisterTypes
{
    /// <summary>How many registers a value takes.</summary>
    public static int Width(this RegisterType type) => type switch
    {
        RegisterType.Uint16 or RegisterType.Int16 => 1,
        RegisterType.Uint32 or RegisterType.Int32 or RegisterType.Float32 => 2,
        RegisterType.Uint64 or RegisterType.Int64 or RegisterType.Float64 => 4,
    };

    public static bool IsFloat(this RegisterType type) => type is RegisterType.Float32 or RegisterType.Float64;

    public static bool IsSigned(this RegisterType type) => type is not (RegisterType.Uint16 or RegisterType.Uint32 or RegisterType.Uint64);

    /// <summary>The number that a bit pattern stands for. An integer beyond 2^53 is rounded.</summary>
    public static double ValueOf(this RegisterType type, ulong bits) => type switch
    {
        RegisterType.Uint16 or RegisterType.Uint32 or RegisterType.Uint64 => bits,
        RegisterType.Int16 => (short)bits,
        RegisterType.Int32 => (int)bits,
        RegisterType.Int64 => (long)bits,
        RegisterType.Float32 => AsWritten(BitConverter.UInt32BitsToSingle((uint)bits)),
        RegisterType.Float64 => BitConverter.UInt64BitsToDouble(bits),
    };

    // A PLC's 7.2 widens to 7.19999981, which a rule would find below 7.2. The shortest decimal is what the PLC meant.
    private static double AsWritten(float value)
    {
        Span<char> text = stackalloc char[32];
        return float.IsFinite(value) && value.TryFormat(text, out var length) ? double.Parse(text[..length]) : value;
    }
}
