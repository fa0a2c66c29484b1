using EdgeRisk.Model.Rules;

namespace EdgeRisk.Model.Signals;

/// <summary>Reasons to distrust a value that arrived without a fault.</summary>
internal sealed record SignalCheck(string Signal)
{
    /// <summary>A test over status signals that must be true.</summary>
    public Expression? ValidWhen { get; init; }

    /// <summary>A counter that must keep changing.</summary>
    public (string Signal, TimeSpan Within)? Heartbeat { get; init; }

    /// <summary>How long the value itself may stay exactly the same.</summary>
    public TimeSpan? Frozen { get; init; }
}
