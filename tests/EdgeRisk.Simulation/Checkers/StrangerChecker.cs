using EdgeRisk.Analysis.Causes;
using EdgeRisk.Model.Zones;
using EdgeRisk.Scan.State;
using EdgeRisk.Simulation.Running;

namespace EdgeRisk.Simulation.Checkers;

/// <summary>Rule 5: a scenario or a barrier waits only for the signals that it rests on.</summary>
internal sealed class StrangerChecker(World world, Coverage coverage) : Checker(world, coverage, rule: 5)
{
    public override void Check()
    {
        var starting = Array.Exists(View.Scenarios, scenario => scenario.Zone == Zone.Starting);
        if (!Remembers || !(Changed || starting))
        {
            return;
        }

        var aDeviceStarts = View.Status.Devices.Any(device => device.State == DeviceState.Starting);
        foreach (var (number, scenario) in View.Scenarios.Index().Where(_ => starting || aDeviceStarts))
        {
            var waits = IsAwaited(SignalsUnder(number));
            var occasion = aDeviceStarts && !waits ? Occasion.AScenarioDoesNotWaitForAStranger : Occasion.AScenarioWaitsOnlyForItsOwnSignals;
            Expect(occasion, waits || scenario.Zone != Zone.Starting, scenario.Id);
        }

        foreach (var (number, barrier) in View.Barriers.Index().Where(barrier => barrier.Item.State == BarrierState.Unknown))
        {
            var rules = Plant.Factors[number].Rules.Concat(Plant.Factors[number].Needs is { } need ? Plant.Factors[need].Rules : []);
            Expect(Occasion.ABarrierIsUnknownOnlyForItsOwnSignals, rules.Any(rule => Test(rule) is null), barrier.Id);
        }

        if (starting && Array.Exists(View.Scenarios, scenario => scenario.Zone == Zone.Red))
        {
            Expect(Occasion.TheSiteIsRedWhileOthersStart, View.Status.Zone == Zone.Red, "the site");
        }
    }
}
