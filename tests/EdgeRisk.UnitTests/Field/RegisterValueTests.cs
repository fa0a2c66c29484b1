using EdgeRisk.Field.Modbus;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.UnitTests.Field;

public sealed class RegisterValueTests
{
    // The bytes are those of Python's struct.pack, rearranged by hand.
    [Theory]
    [InlineData("Float32", "Abcd", "47F12000", 123456)]
    [InlineData("Float32", "Cdab", "200047F1", 123456)]
    [InlineData("Float32", "Badc", "F1470020", 123456)]
    [InlineData("Float32", "Dcba", "0020F147", 123456)]
    [InlineData("Float32", "Abcd", "40E66666", 7.2)]
    [InlineData("Uint32", "Cdab", "FFFEFFFF", 4294967294)]
    [InlineData("Int32", "Cdab", "FFFEFFFF", -2)]
    [InlineData("Uint16", "Abcd", "8001", 32769)]
    [InlineData("Int16", "Abcd", "8001", -32767)]
    [InlineData("Int16", "Badc", "8001", 384)]
    [InlineData("Uint64", "Abcd", "8000000000000000", 9223372036854775808.0)]
    [InlineData("Uint64", "Cdab", "0001000000010000", 4294967297)]
    [InlineData("Int64", "Dcba", "FEFFFFFFFFFFFFFF", -2)]
    [InlineData("Float64", "Abcd", "400921FB54442D18", Math.PI)]
    [InlineData("Float64", "Cdab", "2D18544421FB4009", Math.PI)]
    [InlineData("Float64", "Dcba", "182D4454FB210940", Math.PI)]
    public void Every_type_is_read_in_its_byte_order(string type, string order, string hex, double value) => Assert.Equal(
        value,
        RegisterValue.Decode(new ModbusPoint(ModbusTable.HoldingRegister, 0, Enum.Parse<RegisterType>(type), Enum.Parse<ByteOrder>(order)), Convert.FromHexString(hex)));

    [Fact]
    public void Bit_0_is_the_least_significant() => Assert.Equal(
        [0, 9, 31],
        Enumerable.Range(0, 32).Where(bit => RegisterValue.Decode(new ModbusPoint(ModbusTable.InputRegister, 0, RegisterType.Uint32, Bit: bit), [0x80, 0, 2, 1]) == 1));
}
