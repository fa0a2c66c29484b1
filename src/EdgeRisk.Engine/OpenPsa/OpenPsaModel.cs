using EdgeRisk.Engine.Formulas;

namespace EdgeRisk.Engine.OpenPsa;

/// <summary>An Open-PSA study, reduced to Boolean formulas over basic events with fixed probabilities.</summary>
/// <param name="Circuit">Here an event's number is its index in <paramref name="BasicEvents"/>.</param>
/// <param name="Gates">Every gate by its id: its name, or its full path (<c>Tree.gate</c>) when it is private.</param>
/// <param name="Tops">The ids of the gates that no other gate of their fault tree uses, in file order.</param>
internal sealed record OpenPsaModel(
    Circuit Circuit,
    IReadOnlyList<BasicEvent> BasicEvents,
    IReadOnlyDictionary<string, Gate> Gates,
    IReadOnlyList<string> Tops,
    IReadOnlyList<Sequence> Sequences)
{
    /// <summary>Adds one of <see cref="Gates"/> to another circuit. <paramref name="gateOf"/> is asked once for each basic event under it.</summary>
    public Gate AddGate(string gate, Circuit target, Func<BasicEvent, Gate> gateOf) =>
        target.Import(Circuit, [Gates[gate]], index => gateOf(BasicEvents[index]))[0];
}
