using System.Device.Gpio;
using System.Device.I2c;
using System.Device.Spi;
using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Board;

/// <summary>The controller's own pins and buses. Missing hardware is a <see cref="LinkException"/> that says what to do.</summary>
internal interface IBoard
{
    GpioDriver OpenChip(GpioLink link);

    I2cDevice OpenI2c(Ads1115Link link);

    SpiDevice OpenSpi(Mcp3008Link link);
}
