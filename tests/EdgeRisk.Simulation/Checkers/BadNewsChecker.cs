using EdgeRisk.Analysis.Causes;
using EdgeRisk.Model.Signals;
using EdgeRisk.Scan.State;
using EdgeRisk.Simulation.Plants;
using EdgeRisk.Simulation.Running;

namespace EdgeRisk.Simulation.Checkers;

/// <summary>Rule 3: neither a delay nor a dead detector loses bad news.</summary>
internal sealed class BadNewsChecker(World world, Coverage coverage) : Checker(world, coverage, rule: 3)
{
    private readonly (long Net, long Unbroken, bool? Test)[] _delays = new (long, long, bool?)[PlantRule.MostTags];
    private readonly (double Value, bool OverRange)[] _lastShown = new (double, bool)[world.Plant.Signals.Length];

    public override void Check()
    {
        for (var factor = 0; factor < Plant.Factors.Length; factor++)
        {
            foreach (var rule in Plant.Factors[factor].Rules)
            {
                CheckRule(factor, rule);
            }
        }

        for (var group = 0; group < Plant.Groups.Length; group++)
        {
            CheckVotes(group);
        }
    }

    private void CheckRule(int number, PlantRule rule)
    {
        var (factor, test) = (Plant.Factors[number], Test(rule));
        ref var delay = ref _delays[rule.Tag];
        if (test is null && rule.Form != RuleForm.DetectorOut)
        {
            var shown = View.Holds[rule.Tag] is null && (factor.Role != FactorRole.Barrier || View.Barriers[number].State >= BarrierState.Unknown);
            Expect(delay.Net < rule.Delay ? Occasion.AnUndecidedRuleShowsAsUnknownDuringItsDelay : Occasion.AnUndecidedRuleShowsAsUnknown, shown, factor.Id);
        }

        // At least this much is owed: a step counts for it only if the test was true at both ends. A crash may lose the count.
        var wasTrue = test == true && delay.Test == true && World.Act is not (Restarted or Reloaded);
        var net = World.Act is Restarted { Clean: false } || !Remembers ? 0
            : wasTrue ? Math.Min(rule.Delay, delay.Net + World.Elapsed)
            : test == false || delay.Test == false ? Math.Max(0, delay.Net - World.Elapsed)
            : delay.Net;
        delay = (net, wasTrue ? delay.Unbroken + World.Elapsed : 0, test);
        if (test == true && delay.Unbroken >= rule.Delay)
        {
            Expect(Occasion.ARuleHoldsAfterItsDelay, View.Holds[rule.Tag] == true, factor.Id);
        }
        else if (test == true && net >= rule.Delay && !factor.IsLoweredBy(rule))
        {
            Expect(Occasion.AMostlyBadValueAlarms, View.Holds[rule.Tag] == true, factor.Id);
        }
    }

    private void CheckVotes(int number)
    {
        var group = Plant.Groups[number];
        var (live, kept) = (0, 0);
        foreach (var detector in group.Detectors)
        {
            var reading = World.Readings[detector];
            ref var shown = ref _lastShown[detector];
            shown = reading.IsGood ? (reading.Value, false) : (shown.Value, shown.OverRange || (reading.Fault == SignalFault.HighCurrent && Remembers));
            var votes = shown.Value >= (shown.OverRange ? PlantGroup.Low : PlantGroup.Level);
            live += votes && reading.IsGood ? 1 : 0;
            kept += votes && Remembers && reading.Fault is SignalFault.LowCurrent or SignalFault.HighCurrent ? 1 : 0;
        }

        if (live + kept >= group.Vote)
        {
            Expect(live >= group.Vote ? Occasion.EnoughVotesConfirmGas : Occasion.ADeadDetectorKeepsItsVote, View.Gas(number) == GasState.Confirmed, group.Id);
        }

        if (Changed && group.Release is { } bowTie && View.Alarm($"gas-confirmed/{group.Id}").State == AlarmState.Latched)
        {
            Expect(Occasion.AReleaseLastsUntilItIsReset, View.Status.Bowties[bowTie].Released, group.Id);
        }
    }
}
