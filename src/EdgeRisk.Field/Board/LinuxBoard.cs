using System.Device.Gpio;
using System.Device.Gpio.Drivers;
using System.Device.I2c;
using System.Device.Spi;
using System.Runtime.InteropServices;
using System.Text;
using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Wiring;
using Microsoft.Win32.SafeHandles;

namespace EdgeRisk.Field.Board;

internal sealed class LinuxBoard : IBoard
{
    // The MCP3008 allows 1.35 MHz at its lowest supply voltage.
    private const int SpiHertz = 1_000_000;

    // GPIO_GET_CHIPINFO_IOCTL fills a name and a label of 32 bytes each, and a count of lines.
    private const nuint GetChipInfo = 0x8044B401;
    private const int ChipInfoSize = 68;
    private const int NameSize = 32;

    private const string ChipPrefix = "/dev/gpiochip";

    public GpioDriver OpenChip(GpioLink link)
    {
        var chip = link.Chip ?? GpioChoice.HeaderChip(ChipNumbers(), Label);
        OpenChipFile(chip).Dispose();
        return GpioChoice.Libgpiod(link.Libgpiod, library => NativeLibrary.TryLoad(library, out _)) == 1 ? new LibGpiodDriver(chip) : new LibGpiodV2Driver(chip);
    }

    public I2cDevice OpenI2c(Ads1115Link link)
    {
        Open($"/dev/i2c-{link.I2cBus}", "switch I2C on (raspi-config, Interface Options) and check the bus number", "i2c").Dispose();
        return I2cDevice.Create(new I2cConnectionSettings(link.I2cBus, link.Address));
    }

    public SpiDevice OpenSpi(Mcp3008Link link)
    {
        Open($"/dev/spidev{link.SpiBus}.{link.ChipSelect}", "switch SPI on (raspi-config, Interface Options) and check the numbers", "spi").Dispose();
        return SpiDevice.Create(new SpiConnectionSettings(link.SpiBus, link.ChipSelect) { ClockFrequency = SpiHertz });
    }

    // Raspberry Pi OS links gpiochip4 to gpiochip0 for older programs.
    private static int[] ChipNumbers() => [.. Directory.GetFiles("/dev", "gpiochip*")
        .Where(path => new FileInfo(path).LinkTarget is null)
        .Select(path => int.TryParse(path[ChipPrefix.Length..], out var number) ? number : -1)
        .Where(number => number >= 0)
        .Order()];

    // The libgpiod 1 driver can list chips too, but passes on a null pointer when it may not open one of them.
    private static string Label(int chip)
    {
        try
        {
            using var file = OpenChipFile(chip);
            var info = new byte[ChipInfoSize];
            return Ioctl(file, GetChipInfo, info) == 0 ? Encoding.ASCII.GetString(info, NameSize, NameSize).Split('\0')[0] : "no label";
        }
        catch (LinkException error)
        {
            return error.Message;
        }
    }

    private static SafeFileHandle OpenChipFile(int chip) => Open($"{ChipPrefix}{chip}", "gpiodetect lists the chips that this board has", "gpio");

    // Opening the file first gives a cause that the drivers' own errors leave out.
    private static SafeFileHandle Open(string path, string adviceIfMissing, string group)
    {
        try
        {
            return File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new LinkException(error switch
            {
                FileNotFoundException => $"{path} does not exist; {adviceIfMissing}",
                UnauthorizedAccessException => $"no permission to open {path}; this user must be in the group that owns it, usually {group}",
                _ => $"cannot open {path}: {error.Message}",
            }, error);
        }
    }

    [DllImport("libc", EntryPoint = "ioctl")]
    private static extern int Ioctl(SafeFileHandle file, nuint request, byte[] argument);
}
