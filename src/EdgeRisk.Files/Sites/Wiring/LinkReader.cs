using System.Net;
using System.Text.RegularExpressions;
using EdgeRisk.Files.Yaml;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Files.Sites.Wiring;

/// <summary>Reads the keys of a device that say how it is reached.</summary>
internal static partial class LinkReader
{
    private const int ModbusPort = 502;

    private static readonly string[] Kinds =
        ["modbus-tcp", "modbus-rtu", "modbus-rtu-over-tcp", "modbus-ascii", "modbus-ascii-over-tcp", "gpio", "ads1115", "mcp3008", "mqtt"];

    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(10);

    public static Link? Read(Fields fields)
    {
        switch (fields.OneOf(Kinds))
        {
            case ("modbus-tcp", var address):
                return Modbus(fields, Tcp(address, Framing.Tcp), Framing.Tcp);
            case ("modbus-rtu-over-tcp", var address):
                return Modbus(fields, Tcp(address, Framing.Rtu), Framing.Rtu);
            case ("modbus-ascii-over-tcp", var address):
                return Modbus(fields, Tcp(address, Framing.Ascii), Framing.Ascii);
            case ("modbus-rtu", var port):
                return Modbus(fields, Serial(port, fields, Framing.Rtu), Framing.Rtu);
            case ("modbus-ascii", var port):
                return Modbus(fields, Serial(port, fields, Framing.Ascii), Framing.Ascii);
            case ("gpio", var chip):
                var libgpiod = fields["libgpiod"]?.Integer(1, 2);
                return "auto".Equals(chip.Scalar, StringComparison.OrdinalIgnoreCase) ? new GpioLink(null, libgpiod)
                    : Numbers(chip, GpioChip(), "auto or a chip such as /dev/gpiochip0") is [var number] ? new GpioLink(number, libgpiod) : null;
            case ("ads1115", var bus):
                var i2cAddress = fields["address"]?.Integer(0x48, 0x4B) ?? 0x48;
                return Numbers(bus, I2cBus(), "an I2C bus such as /dev/i2c-1") is [var i2c] ? new Ads1115Link(i2c, i2cAddress) : null;
            case ("mcp3008", var bus):
                var volts = fields["reference-volts"]?.Number(0.25, 5.5) ?? 3.3;
                return Numbers(bus, SpiDevice(), "an SPI device such as /dev/spidev0.0") is [var spi, var select] ? new Mcp3008Link(spi, select, volts) : null;
            case ("mqtt", var address):
                return MqttReader.Link(address, fields);
            default:
                fields.Allow(MqttReader.DeviceKeys);
                fields.Allow("unit-id", "timeout", "pause", "connect-pause", "block-size", "block-gap");
                fields.Allow("baud", "parity", "data-bits", "stop-bits", "dtr", "rts", "libgpiod", "address", "reference-volts");
                return null;
        }
    }

    private static ModbusLink? Modbus(Fields fields, ModbusBus? bus, Framing framing)
    {
        // On a serial line 0 is the broadcast, which no unit answers. 248 to 255 are reserved, but devices are shipped with them.
        var unit = fields["unit-id"]?.Integer(framing == Framing.Tcp ? 0 : 1, 255) ?? 1;
        var timeout = fields["timeout"]?.Duration(TimeSpan.FromMilliseconds(10), TimeSpan.FromMinutes(1)) ?? TimeSpan.FromMilliseconds(500);
        var pause = fields["pause"]?.Duration(most: LongestPause) ?? TimeSpan.Zero;
        var connectPause = fields["connect-pause"]?.Duration(most: LongestPause) ?? TimeSpan.Zero;
        var size = fields["block-size"]?.Integer(1, ModbusLink.MostBits) ?? ModbusLink.MostBits;
        var gap = fields["block-gap"]?.Integer(0, ModbusLink.MostBits) ?? 0;
        return bus is null ? null : new ModbusLink(bus, (byte)unit, timeout, pause, size, gap) { ConnectPause = connectPause };
    }

    private static TcpBus? Tcp(Node address, Framing framing)
    {
        if (address.Text() is not { } text)
        {
            return null;
        }

        var match = HostAndPort().Match(text);
        var host = match.Groups["host"].Value.ToLowerInvariant();
        var port = match.Groups["port"].Success ? int.Parse(match.Groups["port"].Value) : ModbusPort;
        if (!match.Success || port is < 1 or > ushort.MaxValue || Uri.CheckHostName(host) == UriHostNameType.Unknown)
        {
            address.Error($"{address.Label} must be a host with an optional port from 1 to 65535, such as \"192.168.1.10:502\" or \"[fd00::10]:502\"");
            return null;
        }

        // Resolvers read 192.168.001.010 as octal and 192.168.1 as 192.168.0.1: another device than the one meant.
        if (host.All(c => c is '.' or (>= '0' and <= '9')) && !(IPAddress.TryParse(host, out var ip) && ip.ToString() == host))
        {
            address.Error($"'{host}' is not an IP address; write four numbers from 0 to 255 without leading zeros");
            return null;
        }

        return new TcpBus(host, port, framing);
    }

    private static SerialBus? Serial(Node port, Fields fields, Framing framing)
    {
        var baud = fields["baud"]?.Integer(300, 4_000_000) ?? 19200;
        var parity = fields["parity"]?.Choice<SerialParity>() ?? SerialParity.Even;
        var stopBits = fields["stop-bits"]?.Integer(1, 2) ?? 1;
        var dataBits = fields["data-bits"]?.Integer(7, 8) ?? (framing == Framing.Ascii ? 7 : 8);
        if (framing == Framing.Rtu && dataBits == 7)
        {
            fields["data-bits"]!.Error("Modbus RTU has 8 data bits; a device with 7 speaks modbus-ascii");
        }

        var (dtr, rts) = (fields["dtr"]?.Flag() ?? true, fields["rts"]?.Flag() ?? true);
        var path = port.Text();
        if (path is not null && (!path.StartsWith('/') || path.Any(char.IsControl)))
        {
            port.Error($"{port.Label} must be the full path of a serial port, such as /dev/ttyUSB0");
            return null;
        }

        return path is null ? null : new SerialBus(path, baud, parity, stopBits, framing) { DataBits = dataBits, Dtr = dtr, Rts = rts };
    }

    private static int[]? Numbers(Node path, Regex pattern, string expected)
    {
        var match = pattern.Match(path.Scalar ?? "");
        if (!match.Success)
        {
            path.Error($"{path.Label} must be {expected}");
            return null;
        }

        return [.. match.Groups.Values.Skip(1).Select(group => int.Parse(group.Value))];
    }

    [GeneratedRegex(@"^(?:\[(?<host>[^\]]{2,60})\]|(?<host>[^:\s]{1,253}))(?::(?<port>[0-9]{1,5}))?$")]
    private static partial Regex HostAndPort();

    [GeneratedRegex("^(?:(?:/dev/)?gpiochip)?([0-9]{1,4})$")]
    private static partial Regex GpioChip();

    [GeneratedRegex("^(?:/dev/i2c-)?([0-9]{1,4})$")]
    private static partial Regex I2cBus();

    [GeneratedRegex(@"^/dev/spidev([0-9]{1,4})\.([0-9]{1,4})$")]
    private static partial Regex SpiDevice();
}
