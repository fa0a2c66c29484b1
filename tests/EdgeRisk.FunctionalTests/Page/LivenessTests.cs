using EdgeRisk.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace EdgeRisk.FunctionalTests.Page;

public sealed class LivenessTests(Chromium chromium) : IClassFixture<Chromium>
{
    [NeedsFact(Chromium.Name)]
    public async Task The_page_turns_stale_when_the_service_dies_and_recovers_by_itself()
    {
        using var plant = new DemoPlant();
        plant.TurnRed();
        await using var tab = await chromium.OpenAsync(plant.Service.Page);
        await Expect(tab.Zone).ToHaveTextAsync("red");

        plant.Service.Process.Kill();
        await Expect(tab.Page.Locator(".stale-banner")).ToContainTextAsync("No live data");
        await Expect(tab.Zone).ToHaveTextAsync("unknown");
        await Expect(tab.Button("Acknowledge")).ToBeDisabledAsync();
        await Expect(tab.Page).ToHaveTitleAsync("STALE · Demo tank farm · EdgeRisk");

        plant.Plc.Repair();
        plant.Service.Start();
        await Expect(tab.Zone).ToHaveTextAsync("yellow");
        await Expect(tab.Page.Locator(".stale-banner")).ToHaveCountAsync(0);
        await Expect(tab.Page.Locator(".matrix .point.red")).ToHaveCountAsync(0);
    }

    [NeedsFact(Chromium.Name)]
    public async Task A_connection_that_stays_open_but_silent_is_stale_too()
    {
        using var plant = new DemoPlant();
        await using var tab = await chromium.OpenAsync(plant.Service.Page);
        await Expect(tab.Zone).ToHaveTextAsync("yellow");

        plant.Service.Process.Signal("STOP");
        await Expect(tab.Zone).ToHaveTextAsync("unknown");
        plant.Service.Process.Signal("CONT");
        await Expect(tab.Zone).ToHaveTextAsync("yellow");
    }

    [NeedsFact(Chromium.Name)]
    public async Task Updates_leave_the_focus_the_scroll_position_and_half_typed_text()
    {
        using var plant = new DemoPlant();
        await using var tab = await chromium.OpenAsync(new Uri(plant.Service.Page, "#/whatif"), 800, 480);
        var value = tab.Page.GetByLabel("Value");
        await tab.Page.GetByLabel("Barrier or condition").SelectOptionAsync("foam");
        await value.FillAsync("0.");
        plant.TurnRed();
        await Expect(tab.Page.Locator(".strip")).ToBeVisibleAsync();
        await tab.Page.Keyboard.TypeAsync("5");
        await Expect(value).ToHaveValueAsync("0.5");
        await Expect(tab.Page.GetByLabel("Barrier or condition")).ToHaveValueAsync("foam");

        // The row that has the focus moves up the list as its barrier fails.
        await tab.ShowAsync("Barriers");
        var deluge = tab.Button("Water deluge");
        await deluge.FocusAsync();
        await tab.Page.Locator("main").EvaluateAsync("main => main.scrollTop = 40");
        plant.Plc.FireWaterPressure(1);
        await Expect(tab.Page.Locator("tbody tr").Nth(2)).ToContainTextAsync("Water delugefailed");
        await Expect(deluge).ToBeFocusedAsync();
        await Expect(tab.Page.Locator("main")).ToHaveJSPropertyAsync("scrollTop", 40);
    }

    [NeedsFact(Chromium.Name)]
    public async Task A_barrier_shows_its_rules_and_live_signals()
    {
        using var plant = new DemoPlant();
        await using var tab = await chromium.OpenAsync(new Uri(plant.Service.Page, "#/bowties/large-breach"));
        await tab.Page.Locator("svg [data-barrier=foam]").ClickAsync();
        await Expect(tab.Panel).ToContainTextAsync("clearPT-320 < 7");

        // No rule changes, so only the readings that come every second can show it.
        plant.Plc.FoamPressure(8.25f);
        await Expect(tab.Panel).ToContainTextAsync("8.25 bar");

        plant.Plc.FoamPressure(5);
        await Expect(tab.Panel).ToContainTextAsync("holdsPT-320 < 7");
        await Expect(tab.Page.Locator("svg [data-barrier=foam]")).ToContainTextAsync("DEGRADED LC1");
    }
}
