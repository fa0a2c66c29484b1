using EdgeRisk.Engine.Tapes;
using static EdgeRisk.UnitTests.Logic.RandomFormulas;

namespace EdgeRisk.UnitTests.Logic;

public sealed class TapeTests
{
    private const int Seeds = 100;

    [Fact]
    public void A_batch_gives_the_same_bits_as_single_evaluations()
    {
        foreach (var (formulas, tape, outputs) in Cases())
        {
            var random = new Random(tape.Length);
            var batch = new TapeBatch(tape, outputs);
            var singles = Enumerable.Range(0, TapeBatch.Width).Select(_ => tape.NewValues()).ToArray();
            foreach (var (lane, values) in singles.Index())
            {
                var input = formulas.Inputs[random.Next(formulas.Inputs.Length)];
                batch[input, lane] = values[input] = random.NextDouble();
                tape.Evaluate(values);
            }

            batch.Evaluate();
            Assert.All(singles, (values, lane) => Assert.Equal(outputs.Select(slot => values[slot]), outputs.Select(slot => batch[slot, lane])));
        }
    }

    [Fact]
    public void A_slice_gives_the_same_bits_as_the_whole_tape()
    {
        foreach (var (formulas, tape, outputs) in Cases())
        {
            var whole = tape.NewValues();
            whole[formulas.Inputs[0]] = 0.123;
            tape.Evaluate(whole);

            var slice = new TapeSlice(tape, [outputs[0]]);
            var values = slice.Tape.NewValues();
            slice.Load(whole, values);
            slice.Tape.Evaluate(values);
            Assert.Equal(whole[outputs[0]], values[slice.SlotOf(outputs[0])]);
        }
    }

    [Fact]
    public void A_slice_leaves_out_what_its_outputs_do_not_need()
    {
        var builder = new TapeBuilder();
        var (a, b, c) = (builder.Input(0.1), builder.Input(0.2), builder.Input(0.3));
        builder.Product(b, c);
        var wanted = builder.Product(a, b);

        var slice = new TapeSlice(builder.Build(), [wanted]);
        Assert.Equal((1, -1), (slice.Tape.Length, slice.SlotOf(c)));
    }

    [Fact]
    public void Importances_agree_with_enumeration_even_where_one_event_is_nearly_all_of_the_risk()
    {
        foreach (var (formulas, tape, outputs) in Cases())
        {
            var importances = new Importance[formulas.Inputs.Length];
            new ImportanceAnalysis(tape).Measure(tape.NewValues(), outputs[^1], formulas.Inputs, importances);
            foreach (var (i, importance) in importances.Index())
            {
                var (ifFails, ifWorks) = (With(1), With(0));
                AssertClose(ifFails, importance.IfFails);
                AssertClose(ifWorks, importance.IfWorks);
                Assert.Equal(ifFails - ifWorks, importance.Birnbaum, tolerance: 1e-12 * Math.Max(ifFails, ifWorks));

                double With(double p) => Enumerate(formulas.Roots[^1].Table, [.. formulas.Probabilities.Select((q, j) => j == i ? p : q)]);
            }
        }
    }

    [Fact]
    public void Evaluations_batches_and_importances_allocate_nothing()
    {
        var (formulas, tape, outputs) = Cases().MaxBy(one => one.Tape.Length);
        var (values, batch, analysis) = (tape.NewValues(), new TapeBatch(tape, outputs), new ImportanceAnalysis(tape));
        var importances = new Importance[formulas.Inputs.Length];
        Work();

        var before = GC.GetAllocatedBytesForCurrentThread();
        Work();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());

        void Work()
        {
            tape.Evaluate(values);
            batch.Load(values);
            batch.Evaluate();
            analysis.Measure(values, outputs[0], formulas.Inputs, importances);
        }
    }

    [Fact]
    public void Slots_outside_the_tape_are_refused_before_the_unchecked_loop()
    {
        var builder = new TapeBuilder();
        var input = builder.Input(0.5);
        Assert.Throws<ArgumentOutOfRangeException>(() => builder.Product(input, input + 1));
        Assert.Throws<ArgumentOutOfRangeException>(() => builder.Build().Evaluate(new double[1]));
    }

    private static IEnumerable<(RandomFormulas Formulas, Tape Tape, int[] Outputs)> Cases() =>
        from seed in Enumerable.Range(0, Seeds)
        let formulas = new RandomFormulas(seed, gates: 20)
        let outputs = formulas.Compile()
        select (formulas, formulas.Tape.Build(), outputs);
}
