namespace EdgeRisk.Engine.OpenPsa;

/// <summary>A standby component whose failures stay hidden until a test finds them, and then take time to repair.</summary>
/// <param name="FailsAtStart">The probability that starting a test breaks the component.</param>
/// <param name="Coverage">The probability that a test finds a failure.</param>
/// <param name="BadRestart">The probability that a repair leaves the component failed.</param>
internal sealed record PeriodicTest(
    double FailureRate,
    double RepairRate,
    double Interval,
    double FirstTest,
    double FailureRateInTest = 0,
    double FailsAtStart = 0,
    double TestDuration = 0,
    bool AvailableInTest = true,
    double Coverage = 1,
    double BadRestart = 0)
{
    private static readonly State Working = new(1, 0, 0);
    private static readonly State Hidden = new(0, 1, 0);
    private static readonly State InRepair = new(0, 0, 1);

    public double Unavailability(double time)
    {
        if (time <= FirstTest)
        {
            return FailureLaws.Exponential(FailureRate, time);
        }

        var periods = Math.Floor((time - FirstTest) / Interval);
        var rest = Math.Max(0, time - FirstTest - (periods * Interval));
        var state = AfterPeriods(Wait(Working, FirstTest), periods);
        if (rest <= TestDuration && !AvailableInTest)
        {
            // Only a component that came back from repair during the test is in service.
            return 1 - (state.InRepair * Wait(InRepair, rest).Working);
        }

        state = Wait(Test(state, Math.Min(rest, TestDuration)), Math.Max(0, rest - TestDuration));
        return Math.Min(1, state.Hidden + state.InRepair);
    }

    // One period is a linear map, so squaring it covers any number of periods in a few steps.
    private State AfterPeriods(State state, double periods)
    {
        var map = Array.ConvertAll([Working, Hidden, InRepair], start => Wait(Test(start, TestDuration), Interval - TestDuration));
        for (; periods >= 1 && double.IsFinite(periods); periods = Math.Floor(periods / 2))
        {
            state = periods % 2 == 1 ? state.Through(map) : state;
            map = Array.ConvertAll(map, row => row.Through(map));
        }

        return state;
    }

    private State Test(State state, double time)
    {
        var breaks = FailsAtStart + ((1 - FailsAtStart) * FailureLaws.Exponential(FailureRateInTest, time));
        State[] map = [new(1 - breaks, breaks * (1 - Coverage), breaks * Coverage), new(0, 1 - Coverage, Coverage), Wait(InRepair, time)];
        return state.Through(map);
    }

    private State Wait(State state, double time)
    {
        var repaired = FailureLaws.Exponential(RepairRate, time);
        var gap = Math.Abs(RepairRate - FailureRate);
        var repairedAndLasts = (1 - BadRestart) * RepairRate * Math.Exp(-Math.Min(RepairRate, FailureRate) * time) * (gap == 0 ? time : FailureLaws.Exponential(gap, time) / gap);
        State[] map =
        [
            new(Math.Exp(-FailureRate * time), FailureLaws.Exponential(FailureRate, time), 0),
            Hidden,
            new(repairedAndLasts, Math.Max(0, repaired - repairedAndLasts), Math.Exp(-RepairRate * time)),
        ];
        return state.Through(map);
    }

    private readonly record struct State(double Working, double Hidden, double InRepair)
    {
        /// <param name="map">Where a working, a hidden-failed and a repairing component each end up.</param>
        public State Through(State[] map) => new(
            (Working * map[0].Working) + (Hidden * map[1].Working) + (InRepair * map[2].Working),
            (Working * map[0].Hidden) + (Hidden * map[1].Hidden) + (InRepair * map[2].Hidden),
            (Working * map[0].InRepair) + (Hidden * map[1].InRepair) + (InRepair * map[2].InRepair));
    }
}
