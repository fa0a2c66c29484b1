using System.Text.Json.Nodes;
using EdgeRisk.Cli.Connection;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Tests.Support;

/// <summary>The real executable running a site, with a data folder and a page port of its own.</summary>
internal sealed class RunningService : IDisposable
{
    private ChildProcess? _process;

    /// <param name="site">The text of the site file.</param>
    /// <param name="start">False leaves room to prepare the folder first.</param>
    public RunningService(string site, bool start = true)
    {
        SiteFile = Folder.Write("site.yaml", site);
        Listen = $"127.0.0.1:{Port}";
        if (start)
        {
            Start();
        }
    }

    public TempFolder Folder { get; } = new();

    public string SiteFile { get; }

    public string Data => Folder["data"];

    public int Port { get; } = Peers.FreePort();

    public string Listen { get; set; }

    public Uri Page => new($"http://127.0.0.1:{Port}/");

    public Dictionary<string, string> Environment { get; } = [];

    public ChildProcess Process => _process!;

    /// <summary>The worked example, polling a test's own Modbus server.</summary>
    public static string EthyleneOxide(string plc, string more = "") =>
        $"{File.ReadAllText(Checkout.File("config/ethylene-oxide.yaml")).Replace("127.0.0.1:5020", plc)}\n{more}";

    /// <summary>Returns once the service answers.</summary>
    public void Start()
    {
        _process?.Dispose();
        _process = new ChildProcess(ChildProcess.EdgeRiskPath, ["run", SiteFile, "--data", Data, "--listen", Listen], Environment);
        Eventually.True(() => Process.HasExited || TryStatus() is not null, "the service answers");
        Assert.False(Process.HasExited, Process.Error);
    }

    /// <summary>Asks it to stop, as systemd does.</summary>
    public Outcome Stop()
    {
        Process.Signal("TERM");
        return Process.Wait();
    }

    /// <summary>Runs a command against this service's data folder.</summary>
    public Outcome Command(params string[] arguments) => ChildProcess.EdgeRisk([.. arguments, "--data", Data]);

    /// <summary>What <c>status --json</c> prints, without the cost of a process.</summary>
    public JsonNode Status() => TryStatus() ?? throw new Xunit.Sdk.XunitException($"The service does not answer: {Process.Error}");

    /// <summary>Waits until the assertions hold for the status.</summary>
    public void Until(Action<JsonNode> assertions) => Eventually.Passes(() => assertions(Status()));

    public void UntilZone(string zone) => Until(status => Assert.Equal(zone, (string?)status["zone"]));

    public IReadOnlyList<JsonNode> Log(string? kind = null) => [.. Command("log", "--json").JsonLines.Where(entry => kind is null || (string?)entry["kind"] == kind)];

    public void Dispose()
    {
        _process?.Dispose();
        Folder.Dispose();
    }

    private JsonNode? TryStatus()
    {
        using var client = new ServiceClient(Data);
        try
        {
            return Task.Run(() => client.GetAsync<JsonNode>("/api/status", CancellationToken.None)).GetAwaiter().GetResult();
        }
        catch (FailureException)
        {
            return null;
        }
    }
}
