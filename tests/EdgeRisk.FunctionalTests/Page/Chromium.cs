using EdgeRisk.Tests.Support;
using Microsoft.Playwright;

namespace EdgeRisk.FunctionalTests.Page;

/// <summary>The Chromium on the PATH, started once for each class of tests, so that the classes can run side by side.</summary>
public sealed class Chromium : IAsyncLifetime
{
    public const string Name = "chromium";

    private static readonly string[] Offline = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

    private IPlaywright? _playwright;
    private IBrowser? _browser;

    public async Task InitializeAsync()
    {
        if (Peers.Find(Name) is { } path)
        {
            Assertions.SetDefaultExpectTimeout((float)Eventually.Patience.TotalMilliseconds);

            // If the driver dies as it starts, this may never return.
            _playwright = await Playwright.CreateAsync().WaitAsync(Eventually.Patience);
            _browser = await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = path, Args = Offline });
        }
    }

    public async Task DisposeAsync()
    {
        await (_browser?.CloseAsync() ?? Task.CompletedTask);
        _playwright?.Dispose();
    }

    internal async Task<Tab> OpenAsync(Uri address, int width = 1920, int height = 1080)
    {
        var tab = new Tab(await _browser!.NewPageAsync(new() { ViewportSize = new() { Width = width, Height = height } }), address);
        await tab.Page.GotoAsync(address.ToString());
        return tab;
    }
}
