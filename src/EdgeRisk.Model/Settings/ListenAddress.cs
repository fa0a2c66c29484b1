using System.Globalization;
using System.Net;

namespace EdgeRisk.Model.Settings;

internal sealed record ListenAddress(IPAddress Address, int Port)
{
    public const string Hint = "an IP address or localhost with a port, such as 127.0.0.1:8750, 0.0.0.0:8750 or [::1]:8750";

    public bool IsLoopback => IPAddress.IsLoopback(Address);

    public IPEndPoint EndPoint => new(Address, Port);

    public static ListenAddress? Parse(string text)
    {
        var colon = text.LastIndexOf(':');
        var host = text[..Math.Max(0, colon)];

        // IPAddress alone would take "0" or "10.1" as addresses.
        var address = host.Equals("localhost", StringComparison.OrdinalIgnoreCase) ? IPAddress.Loopback
            : (host.StartsWith('[') || host.Count('.') == 3) && IPAddress.TryParse(host, out var parsed) ? parsed
            : null;
        return address is not null && ushort.TryParse(text[(colon + 1)..], NumberStyles.None, null, out var port) ? new ListenAddress(address, port) : null;
    }

    public override string ToString() => EndPoint.ToString();
}
