using EdgeRisk.Cli.Commissioning;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.UnitTests.Field;

public sealed class RegisterCodesTests
{
    [Theory]
    [InlineData(0x8000, "invalid: \\[0x8000]$")]
    [InlineData(65534, "invalid: .*int16 its raw value is -2$")]
    [InlineData(40000, "^$")]
    public void A_code_or_a_small_negative_number_gets_a_hint(ushort word, string hints) =>
        Assert.Matches(hints, string.Join("; ", RegisterCodes.Hints(RegisterType.Uint16, word)));
}
