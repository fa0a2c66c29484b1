namespace EdgeRisk.Model.Rules;

/// <summary>In order of their number of operands: none up to <see cref="Healthy"/>, one up to <see cref="Not"/>, then two.</summary>
internal enum Operation : byte
{
    Number,
    Signal,
    Good,
    Healthy,
    Negate,
    Abs,
    Not,
    Add,
    Subtract,
    Multiply,
    Divide,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    And,
    Or,
}
