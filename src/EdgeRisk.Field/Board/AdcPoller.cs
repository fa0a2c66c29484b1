using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Board;

/// <summary>Reads the loop currents of one converter, as the voltages across their shunts.</summary>
/// <param name="advice">What to check when the converter does not answer.</param>
internal sealed class AdcPoller(PolledDevice device, Func<IDisposable> takeLock, Func<IConverter> open, string advice) : Poller([device])
{
    private static readonly TimeSpan ReopenEvery = TimeSpan.FromSeconds(1);

    private IDisposable? _lock;
    private IConverter? _converter;

    public static AdcPoller For(PolledDevice device, Ads1115Link link, IBoard board) => new(
        device,
        () => board.Lock(link),
        () => new Ads1115Converter(board.OpenI2c(link)),
        $"no ADS1115 answers at 0x{link.Address:X2}; check its power and ADDR pin, and 'i2cdetect -y {link.I2cBus}'");

    public static AdcPoller For(PolledDevice device, Mcp3008Link link, IBoard board) => new(
        device,
        () => board.Lock(link),
        () => new Mcp3008Converter(board.OpenSpi(link), link.ReferenceVolts),
        "the MCP3008 gives no valid answer; check its power and the four SPI wires");

    public override TimeSpan Step()
    {
        var started = Clock.Now;
        try
        {
            _lock ??= takeLock();
            _converter ??= open();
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
            Fail(error is LinkException ? error.Message : $"{advice} ({error.Message.TrimEnd('.')})");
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
        _lock?.Dispose();
        (_converter, _lock) = (null, null);
    }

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
