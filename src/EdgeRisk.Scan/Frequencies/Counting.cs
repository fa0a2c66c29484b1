namespace EdgeRisk.Scan.Frequencies;

/// <summary>What to make of the rules that cannot be decided.</summary>
internal enum Counting
{
    /// <summary>The figures on show. Undecided rules are taken to hold, and those that are waited for are as last known.</summary>
    Shown,

    /// <summary>All are as they last were.</summary>
    LastKnown,

    /// <summary>As shown, but a rule that is waited for lowers nothing.</summary>
    AwaitedLowerNothing,

    /// <summary>Those that are waited for are taken to hold too.</summary>
    AwaitedHold,
}
