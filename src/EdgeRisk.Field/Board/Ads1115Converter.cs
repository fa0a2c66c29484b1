using System.Device.I2c;
using EdgeRisk.Model.Wiring;
using Iot.Device.Ads1115;

namespace EdgeRisk.Field.Board;

internal sealed class Ads1115Converter(I2cDevice i2c) : IConverter
{
    private const double Counts = 32768;

    // Above any instrument's fault and over-range currents.
    private const double HighestAmps = 0.024;

    private static readonly InputMultiplexer[] Channels = [InputMultiplexer.AIN0, InputMultiplexer.AIN1, InputMultiplexer.AIN2, InputMultiplexer.AIN3];

    private Ads1115? _chip;

    public double ReadVolts(AdcPoint point)
    {
        var (range, volts) = (point.ShuntOhms * HighestAmps) switch
        {
            <= 1.024 => (MeasuringRange.FS1024, 1.024),
            <= 2.048 => (MeasuringRange.FS2048, 2.048),
            <= 4.096 => (MeasuringRange.FS4096, 4.096),
            _ => (MeasuringRange.FS6144, Ads1115Link.WidestRangeVolts),
        };

        // One conversion for each read: running freely, the chip could hand over the previous channel's result.
        _chip ??= new Ads1115(i2c, deviceMode: DeviceMode.PowerDown);
        return _chip.ReadRaw(Channels[point.Channel], range, DataRate.SPS128) * volts / Counts;
    }

    // The binding's own Dispose talks to the chip first, and leaks the handle when the chip is gone.
    public void Dispose() => i2c.Dispose();
}
