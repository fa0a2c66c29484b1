using EdgeRisk.Field;
using EdgeRisk.Model.Alarms;
using EdgeRisk.Model.Wiring;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Field;

/// <summary>Outputs in holding registers, on every Modbus transport.</summary>
public abstract class RegisterOutputContract(Transport transport) : BusTests(transport)
{
    private const string Bits = """
        signals:
          other: {device: plc, holding-register: 10}
        outputs:
          horn: {device: plc, holding-register: 0, bit: 0}
          beacon: {device: plc, holding-register: 0, bit: 15, function: 16, alarm: energised}
        """;

    [NeedsFact("socat")]
    public void A_bit_is_written_and_the_registers_other_bits_are_kept()
    {
        Bus.Bank.SetRegister(0, 0x0F00);
        var rig = Start(Device("plc"), Bits);
        rig.Runtime.Drive(Annunciators.None);
        Holds(0x0F01);
        rig.AwaitReadings("other", 2);

        Bus.Bank.SetRegister(0, 0x00F1);
        rig.Runtime.Drive(Annunciators.Horn | Annunciators.Beacon);

        Holds(0x80F0);
    }

    [NeedsFact("socat")]
    public void Another_registers_late_reply_is_never_written_back()
    {
        Bus.Bank.SetRegister(10, 0x7FFE);
        var rig = Start(Device("plc"), Bits);
        rig.Reads("other", 0x7FFE);
        ScriptedBus.Call? withheld = null;
        Bus.Script = call =>
        {
            withheld?.Answer();
            withheld = call.Request is { IsRead: true, Address: 10 } ? call : null;
            call.Send(withheld is null ? call.Reply() : []);
        };
        Eventually.True(() => withheld is not null, "a reply is withheld");

        rig.Runtime.Drive(Annunciators.None);

        Holds(0x0001);
    }

    [NeedsFact("socat")]
    public void Safe_outputs_sets_bits_and_whole_registers()
    {
        Bus.Bank.SetRegister(0, 0x0101);
        var wiring = WiringText.Read($"devices:\n{Device("plc", 254, "timeout: 500ms")}{Bits}\n"
            + "  fault: {device: plc, reference: 40002, on-value: 0x0100, off-value: 0x0200}");

        Assert.Empty(FieldRuntime.SetAlarmState(wiring));

        Assert.Equal((0x8100, 0x0200), (Register(0), Register(1)));
    }

    private void Holds(int value) => Eventually.Passes(() => Assert.Equal(value, Register(0)));

    private int Register(int address)
    {
        var value = new ushort[1];
        Bus.Bank.Read(1, ModbusTable.HoldingRegister, address, value);
        return value[0];
    }
}

public sealed class TcpRegisterOutputTests() : RegisterOutputContract(Transport.Tcp);

public sealed class RtuOverTcpRegisterOutputTests() : RegisterOutputContract(Transport.RtuOverTcp);

public sealed class RtuRegisterOutputTests() : RegisterOutputContract(Transport.Rtu);

public sealed class AsciiRegisterOutputTests() : RegisterOutputContract(Transport.Ascii);
