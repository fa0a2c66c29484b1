namespace EdgeRisk.Engine.Tapes;

/// <summary>The part of a tape that some outputs depend on, as a small tape with slot numbers of its own. Threads may share it.</summary>
internal sealed class TapeSlice
{
    private readonly Dictionary<int, int> _slots = [];
    private readonly List<int> _inputs = [];

    /// <summary>Takes time in proportion to the slice, not to the whole tape.</summary>
    public TapeSlice(Tape whole, IEnumerable<int> outputs)
    {
        var writers = FindNeeded(whole, outputs);
        var steps = new Step[writers.Count];
        for (var i = 0; i < steps.Length; i++)
        {
            var step = whole.Steps[writers[i]];
            steps[i] = new Step(_slots[step.Target] = _inputs.Count + i, _slots[step.A], _slots[step.B], _slots[step.C], _slots[step.D]);
        }

        Tape = new Tape([.. _inputs.Select(whole.Initial), .. new double[steps.Length]], steps);
    }

    public Tape Tape { get; }

    /// <summary>The inputs and constants that the slice reads, by their slots in the whole tape. The nth of them is the slice's slot n.</summary>
    public IReadOnlyList<int> Inputs => _inputs;

    /// <summary>The slice's number for a slot of the whole tape, or -1 when the outputs do not depend on it.</summary>
    public int SlotOf(int wholeSlot) => _slots.GetValueOrDefault(wholeSlot, -1);

    /// <summary>Copies the slice's inputs from values of the whole tape.</summary>
    public void Load(double[] wholeValues, double[] values)
    {
        for (var i = 0; i < _inputs.Count; i++)
        {
            values[i] = wholeValues[_inputs[i]];
        }
    }

    // Numbers the inputs, and returns the steps to keep, in order.
    private List<int> FindNeeded(Tape whole, IEnumerable<int> outputs)
    {
        var writers = new List<int>();
        var pending = new Stack<int>(outputs);
        while (pending.TryPop(out var slot))
        {
            if (!_slots.TryAdd(slot, _inputs.Count))
            {
                continue;
            }

            if (whole.WriterOf(slot) is >= 0 and var writer)
            {
                writers.Add(writer);
                var step = whole.Steps[writer];
                pending.Push(step.A);
                pending.Push(step.B);
                pending.Push(step.C);
                pending.Push(step.D);
            }
            else
            {
                _inputs.Add(slot);
            }
        }

        writers.Sort();
        return writers;
    }
}
