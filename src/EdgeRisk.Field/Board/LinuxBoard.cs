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

    // GPIO_GET_LINEHANDLE_IOCTL and its gpiohandle_request, with GPIOHANDLE_REQUEST_INPUT and _BIAS_DISABLE.
    private const nuint RequestLine = 0xC16CB403;
    private const int LineRequestSize = 364;
    private const int FlagsAt = 256;
    private const int LineCountAt = 356;
    private const int HandleAt = 360;
    private const int InputWithoutPull = 0x01 | 0x80;

    private const string ChipPrefix = "/dev/gpiochip";

    public GpioDriver OpenChip(GpioLink link)
    {
        var chip = ChipOf(link);
        OpenChipFile(chip).Dispose();
        return Libgpiod(link) == 1 ? new LibGpiodDriver(chip) : new LibGpiodV2Driver(chip);
    }

    public int Libgpiod(GpioLink link) => GpioChoice.Libgpiod(link.Libgpiod, library => NativeLibrary.TryLoad(library, out _));

    // The resistor stays off when the line is let go again.
    public void RemovePull(GpioLink link, int line)
    {
        using var chip = OpenChipFile(ChipOf(link));
        var request = new byte[LineRequestSize];
        MemoryMarshal.Write(request, line);
        MemoryMarshal.Write(request.AsSpan(FlagsAt), InputWithoutPull);
        MemoryMarshal.Write(request.AsSpan(LineCountAt), 1);
        if (Ioctl(chip, RequestLine, request) != 0)
        {
            throw new IOException(Marshal.GetLastPInvokeErrorMessage());
        }

        new SafeFileHandle(MemoryMarshal.Read<int>(request.AsSpan(HandleAt)), ownsHandle: true).Dispose();
    }

    public IDisposable Lock(Ads1115Link link)
    {
        var path = $"/dev/i2c-{link.I2cBus}";
        return ConverterLock.Take(Open(path, "switch I2C on (raspi-config, Interface Options) and check the bus number", "i2c"), path, link.Address);
    }

    public IDisposable Lock(Mcp3008Link link)
    {
        var path = $"/dev/spidev{link.SpiBus}.{link.ChipSelect}";
        return ConverterLock.Take(Open(path, "switch SPI on (raspi-config, Interface Options) and check the numbers", "spi"), path, 0);
    }

    public I2cDevice OpenI2c(Ads1115Link link) => I2cDevice.Create(new I2cConnectionSettings(link.I2cBus, link.Address));

    public SpiDevice OpenSpi(Mcp3008Link link) =>
        SpiDevice.Create(new SpiConnectionSettings(link.SpiBus, link.ChipSelect) { ClockFrequency = SpiHertz });

    private static int ChipOf(GpioLink link) => link.Chip ?? GpioChoice.HeaderChip(ChipNumbers(), Label);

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

    [DllImport("libc", EntryPoint = "ioctl", SetLastError = true)]
    private static extern int Ioctl(SafeFileHandle file, nuint request, [In, Out] byte[] argument);
}
