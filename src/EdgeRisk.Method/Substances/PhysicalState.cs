namespace EdgeRisk.Method.Substances;

internal enum PhysicalState
{
    Solid,
    Liquid,
    TwoPhase,
    Gas,
}
