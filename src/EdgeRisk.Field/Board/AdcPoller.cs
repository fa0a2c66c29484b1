using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Board;

/// <summary>Reads the loop currents of one converter, as the voltages across their shunts.</summary>
internal sealed class AdcPoller(PolledDevice device, IBoard board) : Poller([device])
{
    private static readonly TimeSpan ReopenEvery = TimeSpan.FromSeconds(1);

    private IConverter? _converter;

    public override TimeSpan Step()
    {
        var started = Clock.Now;
        try
        {
            _converter ??= device.Device.Link is Mcp3008Link mcp
                ? new Mcp3008Converter(board.OpenSpi(mcp), mcp.ReferenceVolts)
                : new Ads1115Converter(board.OpenI2c((Ads1115Link)device.Device.Link));
            for (var i = 0; i < device.Signals.Length; i++)
            {
                var point = (AdcPoint)device.Signals[i].Point;
                device.Set(i, _converter.ReadVolts(point) / point.ShuntOhms * 1000);
            }

            device.Answered();
            return started + device.Device.Poll;
        }
        catch (Exception error) when (error is LinkException or IOException or TimeoutException or InvalidOperationException)
        {
            Fail(error is LinkException ? error.Message : $"{Advice()} ({error.Message.TrimEnd('.')})");
            return Clock.Now + ReopenEvery;
        }
    }

    public override void SetAlarmState(Predicate<Output> which)
    {
        // A converter has no outputs.
    }

    public override void Dispose()
    {
        _converter?.Dispose();
        _converter = null;
    }

    private string Advice() => device.Device.Link is Ads1115Link ads
        ? $"no ADS1115 answers at 0x{ads.Address:X2}; check its power and ADDR pin, and 'i2cdetect -y {ads.I2cBus}'"
        : "the MCP3008 gives no valid answer; check its power and the four SPI wires";

    private void Fail(string problem)
    {
        Dispose();
        for (var i = 0; i < device.Signals.Length; i++)
        {
            device.Spoil(i, SignalFault.HardwareFault, problem);
        }

        device.Failed(problem);
    }
}
