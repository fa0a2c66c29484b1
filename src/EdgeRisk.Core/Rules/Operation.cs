namespace EdgeRisk.Core.Rules;

internal enum Operation : byte
{
    Number,
    Signal,
    Good,
    Healthy,
    Negate,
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
