using EdgeRisk.Simulation.Running;

namespace EdgeRisk.Simulation.Histories;

/// <summary>One line of a history. It does nothing when it does not apply, so any part of a history is a history too.</summary>
/// <param name="Words">What happens, in the plant's words.</param>
/// <param name="Then">The time until the next one.</param>
internal sealed record Happening(string Words, Action<World> Apply, int Then = World.Tick)
{
    public override string ToString() => $"{Words}; {Then / 1000.0} s pass";
}
