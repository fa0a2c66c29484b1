using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Interfaces;

public sealed class AccessTests
{
    private const string Override = """{"barrier": "b", "lc": 1, "for": "1h", "reason": "seized"}""";
    private const string Login = $$"""{"name": "ana", "password": "{{WebCalls.Password}}"}""";

    [Fact]
    public void On_loopback_anyone_reads_and_only_a_named_operator_changes()
    {
        using var service = new RunningService(SmallSite.Unwired());
        service.AddOperator("ana");
        service.AddOperator("wall", "--read-only");
        using HttpClient anyone = service.Client().WhenUp(), ana = service.Client("ana"), wall = service.Client("wall");

        Assert.Equal([200, 401, 403, 200], new[] { anyone.Ask("/api/status"), anyone.Ask("/api/override", Override), wall.Ask("/api/override", Override), ana.Ask("/api/override", Override) });
        Assert.Equal("ana", Assert.Single(service.Log("override")).Text("by"));
        Assert.Equal([400, 400, 404], new[] { ana.Ask("/api/override", Override.Replace("reason", "reson")), ana.Ask("/api/ack", "{\"alarms\": [null]}"), ana.Ask("/api/reload", "{}") });

        service.Command("operator", "remove", "ana").Succeeded();
        Assert.Equal(401, ana.Ask("/api/override", Override));
        service.Stop();
        Assert.DoesNotContain(WebCalls.Password, service.Process.Error + string.Concat(Directory.GetFiles(service.Data).Select(File.ReadAllText)));
    }

    [Fact]
    public void A_login_cookie_outlasts_a_restart_and_ends_with_the_logout()
    {
        using var service = new RunningService(SmallSite.Unwired());
        service.AddOperator("ana");
        using var browser = service.Client().WhenUp();
        Assert.Equal(200, browser.Ask("/api/login", Login));

        service.Start();
        Assert.Equal([200, 200, 401], new[] { browser.WhenUp().Ask("/api/override", Override), browser.Ask("/api/logout", "{}"), browser.Ask("/api/override", Override) });
    }

    [Fact]
    public void Off_loopback_reading_needs_a_login_unless_the_site_opens_it()
    {
        using var service = new RunningService(SmallSite.Unwired(), start: false);
        service.Listen = $"0.0.0.0:{service.Port}";
        service.AddOperator("wall", "--read-only");
        service.Start();
        using HttpClient anyone = service.Client().WhenUp(), wall = service.Client("wall");

        Assert.All(["/api/status", "/API/status", "/api/events", "/api/log", "/api/backup", "/metrics"], path => Assert.Equal(401, anyone.Ask(path)));
        Assert.Equal(200, wall.Ask("/metrics"));

        File.AppendAllText(service.SiteFile, "\npage: {open: true}");
        service.Command("reload").Succeeded();
        Assert.Equal([200, 401], new[] { anyone.Ask("/api/status"), anyone.Ask("/api/override", Override) });
    }

    [Fact]
    public void Cross_site_requests_foreign_hosts_large_bodies_and_guessing_are_refused()
    {
        using var service = new RunningService(SmallSite.Unwired(site: "page: {hosts: [tank.example]}"));
        service.AddOperator("ana");
        service.AddOperator("ben");
        using HttpClient ana = service.Client("ana").WhenUp(), guesser = service.Client("ben", "a wrong guess"), ben = service.Client("ben");

        Assert.Equal(403, ana.Ask("/api/override", Override, ("Origin", "http://other.example")));
        Assert.Equal(403, ana.Ask("/api/status", header: ("Sec-Fetch-Site", "cross-site")));
        Assert.Equal(415, ana.Ask("/api/override", Override, type: "text/plain"));
        Assert.Equal([403, 200], new[] { ana.Ask("/api/status", header: ("Host", "other.example")), ana.Ask("/api/status", header: ("Host", "tank.example")) });
        Assert.Equal(413, ana.Ask("/api/override", Override + new string(' ', 70_000), ("Expect", "100-continue")));
        Assert.Empty(service.Log("override"));

        Assert.Equal([401, 401, 401, 401, 401, 429], Enumerable.Range(0, 6).Select(_ => guesser.Ask("/api/status")));
        Assert.Equal([429, 200], new[] { ben.Ask("/api/status"), ana.Ask("/api/override", Override, ("Origin", service.Page.GetLeftPart(UriPartial.Authority))) });
    }

    [Fact]
    public void The_page_speaks_TLS()
    {
        using var service = new RunningService(SmallSite.Unwired(site: "page: {tls: {certificate: page.crt, key: page.key}}"), start: false);
        using var certificate = Certificates.Write(service.Folder, "page");
        service.Start();
        var trust = new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust, CustomTrustStore = { certificate }, RevocationMode = X509RevocationMode.NoCheck };
        using var secure = new HttpClient(new SocketsHttpHandler { UseProxy = false, SslOptions = { CertificateChainPolicy = trust } }) { BaseAddress = new Uri($"https://127.0.0.1:{service.Port}") };
        using var plain = service.Client();

        Assert.Equal(200, secure.WhenUp().Ask("/api/status"));
        Assert.False(plain.Answers());
    }

    [Fact]
    public void A_page_that_cannot_listen_is_a_fault_and_monitoring_goes_on()
    {
        using var service = new RunningService(SmallSite.Unwired(), start: false);
        using var squatter = new TcpListener(IPAddress.Loopback, service.Port);
        squatter.Start();
        service.Start();
        service.Until(status => Assert.Contains($"{service.Port}", status.Item("alarms", "service-fault/interfaces").Text("message")));
        Assert.Equal("yellow", service.Status().Text("zone"));

        squatter.Stop();
        service.Until(status => Assert.Equal("returned", status.Item("alarms", "service-fault/interfaces").Text("state")));
    }

    [RootFact]
    public void On_the_socket_another_user_can_pull_logs_and_cannot_change_anything()
    {
        using var service = new RunningService(SmallSite.Unwired());
        Array.ForEach([service.Folder.Path, service.Data], folder => File.SetUnixFileMode(folder, (UnixFileMode)0b111_101_101));

        // From a copy, since the checkout may be in a folder that only root can enter.
        ChildProcess.Run("cp", "-r", Path.GetDirectoryName(ChildProcess.EdgeRiskPath)!, service.Folder["bin"]).Succeeded();
        string[] asNobody = ["--reuid=65534", "--regid=65534", "--clear-groups", "env", "SUDO_USER=root", service.Folder["bin/edgerisk"]];

        Assert.Contains("started", ChildProcess.Run("setpriv", [.. asNobody, "log", "--data", service.Data]).Succeeded().Output);
        Assert.Contains("nobody may only read", ChildProcess.Run("setpriv", [.. asNobody, "ack", "--all", "--data", service.Data]).Error);
    }

    private sealed class RootFactAttribute : FactAttribute
    {
        public RootFactAttribute() => Skip = Environment.IsPrivilegedProcess ? null : "acting as another user needs root";
    }
}
