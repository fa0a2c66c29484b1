using System.Device.Spi;
using EdgeRisk.Model.Wiring;
using Iot.Device.Adc;

namespace EdgeRisk.Field.Board;

internal sealed class Mcp3008Converter(SpiDevice spi, double referenceVolts) : IConverter
{
    private const double Counts = 1024;

    private readonly Mcp3008 _chip = new(spi);

    public double ReadVolts(AdcPoint point) => _chip.Read(point.Channel) * referenceVolts / Counts;

    public void Dispose() => _chip.Dispose();
}
