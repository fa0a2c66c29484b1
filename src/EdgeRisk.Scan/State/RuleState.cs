using EdgeRisk.Compiler.Factors;

namespace EdgeRisk.Scan.State;

[Flags]
internal enum RuleState : byte
{
    Off = 0,

    /// <summary>The rule holds; or, with <see cref="Undecided"/>, held when it could last be decided.</summary>
    Holds = 1,

    /// <summary>It counts in the figures. That is so for a rule that holds, and for one that is taken to hold.</summary>
    Counts = 2,

    /// <summary>It counts in the figures as they were last known, which leave out what only missing data has brought about.</summary>
    Known = 4,

    /// <summary>A good reading has crossed its limit and none has left the deadband since.</summary>
    Crossed = 8,
    Undecided = 16,

    /// <summary>Undecided only because a signal has not had its time to be read. Meanwhile it counts as last known.</summary>
    Awaited = 32,
}

internal static class RuleStates
{
    /// <summary>What a rule keeps while it cannot be decided.</summary>
    public const RuleState Remembered = RuleState.Holds | RuleState.Known | RuleState.Crossed;

    /// <summary>A rule that was never decided has the benefit of the doubt in the last known figures.</summary>
    public static RuleState Initial(CompiledRule rule) => rule.Lowers ? RuleState.Known : RuleState.Off;

    public static bool Has(this RuleState state, RuleState flags) => (state & flags) != 0;

    /// <summary>Missing data has a say in it.</summary>
    public static bool IsAssumed(this RuleState state) => state.Has(RuleState.Undecided) || state.Has(RuleState.Counts) != state.Has(RuleState.Known);
}
