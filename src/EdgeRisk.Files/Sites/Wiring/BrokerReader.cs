using EdgeRisk.Files.Yaml;
using EdgeRisk.Model.Settings;

namespace EdgeRisk.Files.Sites.Wiring;

/// <summary>Reads a broker's address with its login and TLS keys.</summary>
internal static class BrokerReader
{
    public static readonly string[] Keys = ["username", "password-file", "tls"];

    private const int PlainPort = 1883;
    private const int TlsPort = 8883;

    public static Broker? Read(Node? address, Fields fields)
    {
        fields["password"]?.Error("a site file is shared and logged, so it holds no secret; "
            + "put the password in a file that only the service can read, and name that under 'password-file'");
        using var tls = fields["tls"] is { Entries: not null } block ? block.Fields() : null;
        var passwordFile = fields["password-file"];
        var login = new Broker("", 0)
        {
            Username = (passwordFile is null ? fields["username"] : fields.Required("username"))?.Text(),
            PasswordFile = passwordFile?.FilePath(),
            Tls = tls is not null || fields["tls"]?.Flag() == true,
            Authority = tls?["ca"]?.FilePath(),
            Client = tls is null ? null : ClientCertificate(tls),
        };
        if (address?.Text() is not { } text)
        {
            return null;
        }

        // Not quoted back: someone may have put a password into it.
        if (!Uri.TryCreate($"mqtt://{text}", UriKind.Absolute, out var uri) || uri is not { UserInfo: "", PathAndQuery: "/", Port: not 0 })
        {
            address.Error($"{address.Label} must be HOST or HOST:PORT, with no scheme, user or path");
            return null;
        }

        return login with { Host = uri.IdnHost, Port = uri.Port > 0 ? uri.Port : login.Tls ? TlsPort : PlainPort };
    }

    private static KeyPair? ClientCertificate(Fields tls)
    {
        if ((tls["certificate"], tls["key"]) is (null, null))
        {
            return null;
        }

        var (certificate, key) = (tls.Required("certificate")?.FilePath(), tls.Required("key")?.FilePath());
        return certificate is null || key is null ? null : new KeyPair(certificate, key);
    }
}
