using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Cli.Commissioning;

/// <summary>Knows the values of one register that are seldom measurements: codes for "no value", and small negative numbers read unsigned.</summary>
internal static class RegisterCodes
{
    private const int LowestLikelyNegative = -1000;

    public static IEnumerable<string> Hints(RegisterType type, ushort word)
    {
        var unsigned = type == RegisterType.Uint16;
        if (word is 0x7FFF or 0x8000 || (unsigned && word >= 0xFFFE))
        {
            yield return $"0x{word:X4} often means \"no value\"; if the manual says so, add invalid: [0x{word:X4}]";
        }

        if (unsigned && (short)word is < 0 and >= LowestLikelyNegative)
        {
            yield return $"with type: int16 its raw value is {(short)word}";
        }
    }
}
