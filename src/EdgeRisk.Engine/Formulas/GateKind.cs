namespace EdgeRisk.Engine.Formulas;

/// <summary>An or is stored as the negated and of its negated inputs.</summary>
internal enum GateKind
{
    Constant,
    Event,
    And,
    Xor,
    AtLeast,
}
