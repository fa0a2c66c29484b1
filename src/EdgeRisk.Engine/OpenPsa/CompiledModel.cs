using EdgeRisk.Engine.Diagrams;
using EdgeRisk.Engine.Formulas;
using EdgeRisk.Engine.Tapes;

namespace EdgeRisk.Engine.OpenPsa;

/// <summary>A study as a tape. Each array holds a slot for each item of the model's list of that name.</summary>
internal sealed record CompiledModel(Tape Tape, int[] BasicEvents, int[] Tops, int[] Sequences)
{
    public static CompiledModel Of(OpenPsaModel model, int nodeLimit = DiagramCompiler.DefaultNodeLimit)
    {
        var tape = new TapeBuilder();
        var inputs = model.BasicEvents.Select(basicEvent => tape.Input(basicEvent.Probability)).ToArray();
        var circuit = new Circuit();
        Gate[] roots = [.. model.Tops.Select(top => model.Gates[top]), .. model.Sequences.Select(sequence => sequence.Gate)];
        var slots = DiagramCompiler.Compile(circuit, circuit.Import(model.Circuit, roots, index => circuit.Event(inputs[index])), tape, nodeLimit);
        var sequences = model.Sequences.Select((sequence, i) => tape.Product(slots[model.Tops.Count + i], tape.Constant(sequence.Factor))).ToArray();
        return new CompiledModel(tape.Build(), inputs, slots[..model.Tops.Count], sequences);
    }
}
