using EdgeRisk.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace EdgeRisk.FunctionalTests.Page;

public sealed class OperatingTests(Chromium chromium) : IClassFixture<Chromium>
{
    [NeedsFact(Chromium.Name)]
    public async Task Red_arrives_and_is_acknowledged_by_a_named_operator()
    {
        using var plant = new DemoPlant();
        plant.AddOperator();
        await using var tab = await chromium.OpenAsync(plant.Service.Page);
        await Expect(tab.Zone).ToHaveTextAsync("yellow");
        await Expect(tab.Card("Alarms")).ToContainTextAsync("No alarms");

        plant.TurnRed();
        await Expect(tab.Zone).ToHaveTextAsync("red");
        await Expect(tab.Page).ToHaveTitleAsync("RED · Demo tank farm · EdgeRisk");
        await Expect(tab.Card("Differences from design")).ToContainTextAsync("PT-320 = 2.1 bar");
        await Expect(tab.Page.Locator(".matrix .point.red")).ToHaveAttributeAsync("data-scenario", "large-breach/pool-vce");

        await tab.Button("Acknowledge").ClickAsync();
        await tab.LogInAsync("not the password");
        await Expect(tab.Dialog("Log in").Locator(".problem")).Not.ToBeEmptyAsync();
        await tab.LogInAsync();
        await Expect(tab.Page.Locator(".alarm.acknowledged")).ToContainTextAsync("pool vce is red");
        Eventually.True(() => plant.Service.Log("alarm").Any(entry => (string?)entry["to"] == "acknowledged" && (string?)entry["by"] == DemoPlant.Operator), "the log names the operator");
    }

    [NeedsFact(Chromium.Name)]
    public async Task An_alarm_that_comes_during_the_login_is_not_acknowledged_with_the_first()
    {
        using var plant = new DemoPlant();
        plant.AddOperator();
        plant.TurnRed();
        await using var tab = await chromium.OpenAsync(plant.Service.Page);
        await tab.Button("Acknowledge").ClickAsync();
        await Expect(tab.Dialog("Log in")).ToBeVisibleAsync();

        plant.Plc.Gas(4, 34);
        await Expect(tab.Page.Locator(".alarm.unacknowledged")).ToHaveCountAsync(2);
        await tab.LogInAsync();

        await Expect(tab.Page.Locator(".alarm.acknowledged")).ToContainTextAsync("pool vce");
        await Expect(tab.Page.Locator(".alarm.unacknowledged")).ToContainTextAsync("gas suspected");
    }

    [NeedsFact(Chromium.Name)]
    public async Task An_override_is_set_from_the_bow_tie_and_cleared_and_its_alarm_shelved()
    {
        using var plant = new DemoPlant();
        plant.AddOperator();
        await using var tab = await chromium.OpenAsync(new Uri(plant.Service.Page, "#/bowties/large-breach"));
        await tab.Page.Locator("svg [data-barrier=filling-procedure]").PressAsync("Enter");
        await tab.Button("Override").ClickAsync();
        var form = tab.Dialog("Override Filling procedure");
        await form.GetByLabel("Reason").FillAsync("New driver, not trained");
        await form.GetByLabel("Level of confidence").FillAsync("3");
        await tab.Page.Keyboard.PressAsync("Enter");
        await tab.LogInAsync();

        // A refusal keeps what was typed.
        await Expect(form).ToContainTextAsync("can only lower");
        await form.GetByLabel("Level of confidence").FillAsync("0");
        await tab.Page.Keyboard.PressAsync("Enter");
        await Expect(tab.Page.Locator("svg [data-barrier=filling-procedure]")).ToContainTextAsync("FAILED LC0");

        await tab.ShowAsync("Overview");
        await tab.Button("Shelve").ClickAsync();
        await tab.Dialog("Shelve").GetByLabel("Reason").FillAsync("Known");
        await tab.Page.Keyboard.PressAsync("Enter");
        await tab.Button("Unshelve").ClickAsync();
        await Expect(tab.Page.Locator(".alarm.shelved")).ToHaveCountAsync(0);

        await tab.ShowAsync("Barriers");
        await Expect(tab.Card("Overrides")).ToContainTextAsync($"LC0New driver, not trained{DemoPlant.Operator}");
        await tab.Button("Clear").ClickAsync();
        await tab.Button("Clear override").ClickAsync();
        await Expect(tab.Card("Overrides")).ToContainTextAsync("None");
        plant.Service.UntilZone("yellow");
    }

    [NeedsFact(Chromium.Name)]
    public async Task Off_loopback_nothing_of_the_plant_shows_before_the_login_or_after_the_logout()
    {
        using var plant = new DemoPlant();
        plant.AddOperator();
        plant.Service.Listen = $"0.0.0.0:{plant.Service.Port}";
        plant.Service.Start();
        await using var tab = await chromium.OpenAsync(plant.Service.Page);
        await Expect(tab.Page.Locator("main")).ToContainTextAsync("Log in to see this site");
        Assert.Equal(401, (await tab.Page.APIRequest.GetAsync($"{plant.Service.Page}api/page/matrix")).Status);

        await tab.Button("Log in").ClickAsync();
        await tab.LogInAsync();
        await Expect(tab.Zone).ToHaveTextAsync("yellow");

        await tab.Button($"Log out {DemoPlant.Operator}").ClickAsync();
        await Expect(tab.Page.Locator("main")).ToContainTextAsync("Log in to see this site");
        await Expect(tab.Page).ToHaveTitleAsync("EdgeRisk");
    }

    [NeedsFact(Chromium.Name)]
    public async Task A_read_only_login_can_log_out()
    {
        using var plant = new DemoPlant();
        plant.AddOperator("--read-only");
        await using var tab = await chromium.OpenAsync(plant.Service.Page);
        await tab.Button("Log in").ClickAsync();
        await tab.LogInAsync();

        await tab.Button($"Log out {DemoPlant.Operator}").ClickAsync();
        await Expect(tab.Button("Log in")).ToBeVisibleAsync();
    }

    [NeedsFact(Chromium.Name)]
    public async Task Sound_is_made_for_an_unacknowledged_alarm_once_it_is_turned_on()
    {
        using var plant = new DemoPlant();
        await using var tab = await chromium.OpenAsync(plant.Service.Page);
        await tab.Page.EvaluateAsync("() => { OscillatorNode.prototype.start = OscillatorNode.prototype.stop = function () { document.body.dataset.pitch = this.frequency.value; }; }");
        await tab.Button("Sound off").ClickAsync();
        await Expect(tab.Button("Sound on")).ToBeVisibleAsync();

        plant.TurnRed();
        await Expect(tab.Page.Locator("body")).ToHaveAttributeAsync("data-pitch", "988");
    }
}
