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

    /// <summary>The major version of libgpiod behind <see cref="OpenChip"/>.</summary>
    int Libgpiod(GpioLink link);

    /// <summary>Switches off the pull resistor of a line that nobody holds, which the libgpiod 1 driver cannot.</summary>
    void RemovePull(GpioLink link, int line);

    /// <summary>Keeps other processes off the converter until it is disposed.</summary>
    IDisposable Lock(Ads1115Link link);

    /// <inheritdoc cref="Lock(Ads1115Link)"/>
    IDisposable Lock(Mcp3008Link link);

    I2cDevice OpenI2c(Ads1115Link link);

    SpiDevice OpenSpi(Mcp3008Link link);
}
