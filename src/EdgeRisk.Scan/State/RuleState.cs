namespace EdgeRisk.Scan.State;

[Flags]
internal enum RuleState : byte
{
    Off = 0,

    /// <summary>The rule holds; or, with <see cref="Undecided"/>, held when it could last be decided.</summary>
    Holds = 1,
    Undecided = 2,
}
