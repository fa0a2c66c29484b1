namespace EdgeRisk.Simulation.Running;

/// <summary>Faults of the kind that the rules were written against, which a run can put back. Each is numbered as the rule that it breaks.</summary>
internal enum KnownFault
{
    None,
    AnAcknowledgementCoversWhatFollows,
    ARestartTrustsADeadHeartbeat,
    ADelayStartsAfresh,
    AMissingReadingStartsADeadband,
    EveryScenarioWaitsForEveryDevice,
    OneBusyReplySpoilsTheReadings,
    RulesAreNotLogged,
    WhatIfIgnoresAStatusSignal,
}
