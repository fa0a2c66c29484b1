using EdgeRisk.Analysis.Causes;
using EdgeRisk.Model.Signals;
using EdgeRisk.Scan.Detectors;
using EdgeRisk.Scan.State;

namespace EdgeRisk.Analysis.Advice;

/// <summary>Where the site would settle after some changes, once their delays and hold times had run out. It works on a copy.</summary>
internal static class WhatIf
{
    // Figures that differ by less than this share differ only in their rounding.
    private const double Noise = 1e-12;

    public static WhatIfAnswer Ask(Situation now, IReadOnlyList<string> settings)
    {
        var (program, supposed, state) = (now.Program, new WhatIfSettings(now.Program, settings), now.State.Clone());
        var moved = SetSignals(state, supposed.Signals, now.IsLive);
        DecideRules(state, moved);
        CountVotes(state, moved);
        var then = now.With(state, supposed.Factors);

        var (before, after) = (now.Outlooks(), then.Outlooks());
        var changes =
            from number in Enumerable.Range(0, before.Length)
            let scenario = program.Scenarios[number]
            let was = before[number]
            let will = after[number]
            where was.Zone != will.Zone || Math.Abs(was.Frequency - will.Frequency) > Noise * was.Frequency
            orderby will.Zone descending, will.Frequency * RiskIndex.WeightOf(program, scenario) descending
            select new ScenarioChange(
                scenario.Id, scenario.Name, scenario.Class, was.Frequency, was.Zone, will.Frequency, will.Zone,
                now.IsAssumed(scenario) || then.IsAssumed(scenario), now.IsGivenRelease(scenario), then.IsGivenRelease(scenario));
        var (first, last) = (now.BasisOf(program.Scenarios), then.BasisOf(program.Scenarios));
        return new WhatIfAnswer(
            first with { Assumed = first.Assumed || last.Assumed, GivenRelease = first.GivenRelease || last.GivenRelease }, settings,
            Outlook.Worst(before), Outlook.Worst(after), RiskIndex.Of(program, before), RiskIndex.Of(program, after), [.. Effects(now, then, supposed)], [.. changes]);
    }

    // Gives the signals that were set, and those that are no longer trusted because of them.
    private static HashSet<int> SetSignals(ScanState state, Dictionary<int, Reading> signals, bool live)
    {
        var (program, readings) = (state.Program, state.Readings);
        if (!live)
        {
            // The design state has no readings, except that its detectors are healthy and see no gas.
            foreach (var detector in program.Signals.OfGroup.SelectMany(group => group))
            {
                readings[detector] = Reading.Of(0);
            }
        }

        var moved = signals.Keys.ToHashSet();
        foreach (var (signal, reading) in signals)
        {
            readings[signal] = reading;
        }

        // A check comes after those of the signals that it reads.
        foreach (var check in program.Site.SignalChecks.Where(check => !signals.ContainsKey(program.Signals[check.Signal])))
        {
            var invalid = check.ValidWhen is { } when && program.Signals.Compile(when) is var test && moved.Overlaps(test.Signals) && test.Evaluate(readings) != 1;
            var stopped = check.Heartbeat is { } beat && moved.Contains(program.Signals[beat.Signal]) && !readings[program.Signals[beat.Signal]].IsGood;
            if (invalid || stopped)
            {
                readings[program.Signals[check.Signal]] = Reading.Missing(invalid ? SignalFault.StatusInvalid : SignalFault.HeartbeatStopped);
                moved.Add(program.Signals[check.Signal]);
            }
        }

        return moved;
    }

    private static void DecideRules(ScanState state, HashSet<int> moved)
    {
        foreach (var (number, rule) in state.Program.Rules.Index().Where(rule => moved.Overlaps(rule.Item.Test.Signals)))
        {
            var was = state.Rules[number];
            state.Rules[number] = rule.Test.Evaluate(state.Readings, was == RuleState.Off ? 0 : rule.Rule.Deadband) switch
            {
                0 => RuleState.Off,
                1 => RuleState.Holds,
                _ => was | RuleState.Undecided,
            };
        }
    }

    private static void CountVotes(ScanState state, HashSet<int> moved)
    {
        var program = state.Program;
        foreach (var (group, signals) in program.Signals.OfGroup.Index().Where(group => moved.Overlaps(group.Item)))
        {
            var vote = new GasVote(program.Site.Detectors[group], signals, hold: TimeSpan.Zero);
            vote.Resume(state.Gas[group], high: false);
            vote.Count(state.Readings, state.Now.Monotonic);
            state.Gas[group] = vote.State;
        }
    }

    private static IEnumerable<string> Effects(Situation now, Situation then, WhatIfSettings supposed)
    {
        foreach (var (number, factor) in now.Program.Factors.Index())
        {
            var (from, to) = (now.State.Factors[number], then.State.Factors[number]);
            if (supposed.Factors.ContainsKey(number))
            {
                yield return $"{factor.Id} {(from == to ? "stays at" : $"{Reasons.Figure(factor, from)} to")} {Reasons.Figure(factor, to)}: as set";
            }
            else if (from != to || now.IsUnknown(number) != then.IsUnknown(number))
            {
                yield return then.Reasons.Change(number, from, []);
            }
        }
    }
}
