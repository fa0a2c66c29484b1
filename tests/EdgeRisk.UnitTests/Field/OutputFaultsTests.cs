using EdgeRisk.Field.Polling;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Field;

public sealed class OutputFaultsTests
{
    // With a stale of zero, their device is lost.
    private readonly DrivenOutput[] _outputs = [.. WiringText.Read("""
        devices: {relays: {modbus-tcp: plc}}
        outputs: {horn: {device: relays, coil: 0}, fault: {device: relays, coil: 1}}
        """).Outputs.Select(output => new DrivenOutput(output, TimeSpan.Zero))];

    [Fact]
    public void Every_failing_output_is_named()
    {
        var faults = new OutputFaults(_outputs);
        Array.ForEach(_outputs, output => output.Failed("refused"));

        Assert.Matches("output horn .*; output fault ", faults.Text);
    }

    [Fact]
    public void The_silence_of_a_lost_device_is_no_second_fault()
    {
        _outputs[0].Failed("no answer", unanswered: true);

        Assert.Null(new OutputFaults(_outputs).Text);
    }
}
