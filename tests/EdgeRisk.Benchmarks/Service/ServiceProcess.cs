using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace EdgeRisk.Benchmarks.Service;

/// <summary>The real executable running a site, with its page on loopback.</summary>
internal sealed class ServiceProcess : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("edgerisk-bench-");

    private ServiceProcess(string site)
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        var listen = probe.LocalEndpoint.ToString()!;
        probe.Stop();

        var file = Path.Combine(_folder.FullName, "site.yaml");
        File.WriteAllText(file, site);
        string[] arguments = ["run", file, "--data", _folder.FullName, "--listen", listen];
        Process = Process.Start(new ProcessStartInfo(Path.Combine(AppContext.BaseDirectory, "edgerisk"), arguments) { RedirectStandardError = true })!;
        Process.BeginErrorReadLine();
        Http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri($"http://{listen}") };
    }

    public Process Process { get; }

    public HttpClient Http { get; }

    public static async Task<ServiceProcess> StartAsync(string site)
    {
        var service = new ServiceProcess(site);
        for (var tries = 0; ; tries++)
        {
            await Task.Delay(200);
            try
            {
                await service.Http.GetStringAsync("/healthz");
                return service;
            }
            catch (HttpRequestException) when (tries < 300 && !service.Process.HasExited)
            {
                // Still starting.
            }
        }
    }

    public async Task<long> ScansAsync() => (long)System.Text.Json.Nodes.JsonNode.Parse(await Http.GetStringAsync("/healthz"))!["scans"]!;

    public void Dispose()
    {
        Process.Kill();
        Process.WaitForExit();
        Process.Dispose();
        Http.Dispose();
        _folder.Delete(recursive: true);
    }
}
