using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EdgeRisk.Analysis.Causes;
using EdgeRisk.Compiler;
using EdgeRisk.Engine.Tapes;
using EdgeRisk.Model.Zones;

namespace EdgeRisk.Analysis.Advice;

/// <summary>
/// Evaluates the site with each barrier failed and with each barrier perfect, one at a time. Barriers with no bow-tie in
/// common cannot disturb each other's results, so they share a lane of the batch. The cost so grows with the barriers
/// of one bow-tie, not with those of the site. One thread at a time may use it.
/// </summary>
internal sealed class BarrierSweep
{
    private const int NoBarrier = -1;

    private readonly RiskProgram _program;
    private readonly TapeBatch _batch;
    private readonly (int Slot, ZoneEdges Edges)[] _scenarios;
    private readonly int[] _bowTieOf;
    private readonly int[] _inputs;
    private readonly double[] _loaded;
    private readonly Pass[] _passes;

    public BarrierSweep(FactorDependencies dependencies)
    {
        _program = dependencies.Program;
        _scenarios = [.. _program.Scenarios.Select(scenario => (scenario.Slot, _program.Site.Matrix[scenario.Class]))];
        _bowTieOf = [.. _program.Scenarios.Select(scenario => scenario.BowTie)];
        _inputs = [.. _program.Factors.Select(factor => factor.Slot)];
        _loaded = [.. _inputs.Select(_program.Tape.Initial)];
        _batch = new TapeBatch(_program.Tape, _scenarios.Select(scenario => scenario.Slot));
        _passes = [.. Deal(dependencies).GroupBy(seat => seat.Number / Lanes).Select(seats => PassOf(dependencies, [.. seats]))];
    }

    // The first half of a row has the barriers failed, and the second half has them perfect.
    private static int Lanes => Vector<double>.Count;

    /// <param name="values">The evaluated tape.</param>
    /// <param name="weights">Per scenario, its weight in the result that importances refer to.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SweepResult Run(double[] values, double[] weights)
    {
        var result = new SweepResult(_program.Site.Barriers.Count);
        var parts = PartsOf(values, weights);
        result.Total = parts.Aggregate(0.0, (sum, part) => sum + part);
        Load(values);
        foreach (var pass in _passes)
        {
            foreach (var (slot, lane) in pass.Barriers)
            {
                Set(slot, lane, first: 1, second: 0);
            }

            _batch.Evaluate();
            foreach (var bowTie in pass.BowTies)
            {
                Collect(bowTie, values, weights, parts[bowTie.Number], result);
            }

            foreach (var (slot, lane) in pass.Barriers)
            {
                Set(slot, lane, values[slot], values[slot]);
            }
        }

        return result;
    }

    // Gives each barrier the lowest seat that is free in all of its bow-ties. The most shared ones choose first.
    private static List<Seat> Deal(FactorDependencies dependencies)
    {
        var program = dependencies.Program;
        var taken = program.BowTies.Select(_ => new HashSet<int>()).ToList();
        var barriers = Enumerable.Range(0, program.Site.Barriers.Count)
            .Select(barrier => (Barrier: barrier, BowTies: dependencies.ScenariosOn(barrier).Select(scenario => program.Scenarios[scenario].BowTie).Distinct().ToArray()));
        var seats = new List<Seat>();
        foreach (var (barrier, bowTies) in barriers.OrderByDescending(barrier => barrier.BowTies.Length))
        {
            var number = Enumerable.Range(0, int.MaxValue).First(seat => !bowTies.Any(bowTie => taken[bowTie].Contains(seat)));
            Array.ForEach(bowTies, bowTie => taken[bowTie].Add(number));
            seats.Add(new Seat(barrier, number, bowTies));
        }

        return seats;
    }

    private static Pass PassOf(FactorDependencies dependencies, List<Seat> seats)
    {
        var bowTies = seats.SelectMany(seat => seat.BowTies, (seat, bowTie) => (seat, bowTie)).GroupBy(pair => pair.bowTie, pair => pair.seat).OrderBy(seated => seated.Key);
        return new Pass(
            [.. seats.Select(seat => (dependencies.Program.Factors[seat.Barrier].Slot, seat.Number % Lanes)).Order()],
            [.. bowTies.Select(seated => new SeatedBowTie(seated.Key, [.. dependencies.ScenariosOf(seated.Key)], [.. Enumerable.Range(0, Lanes).Select(lane => At(seated, lane))]))]);

        static int At(IEnumerable<Seat> seated, int lane) => seated.FirstOrDefault(seat => seat.Number % Lanes == lane)?.Barrier ?? NoBarrier;
    }

    private void Set(int slot, int lane, double first, double second)
    {
        var row = RowOf(slot);
        (row[lane], row[Lanes + lane]) = (first, second);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> RowOf(int slot) => MemoryMarshal.CreateSpan(ref _batch[slot, 0], TapeBatch.Width);

    // Few factors change between two sweeps, and the rows of a large site do not fit the cache.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Load(double[] values)
    {
        for (var factor = 0; factor < _inputs.Length; factor++)
        {
            if (values[_inputs[factor]] is var value && value != _loaded[factor])
            {
                RowOf(_inputs[factor]).Fill(_loaded[factor] = value);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] PartsOf(double[] values, double[] weights)
    {
        var parts = new double[_program.BowTies.Length];
        for (var s = 0; s < _scenarios.Length; s++)
        {
            parts[_bowTieOf[s]] += weights[s] * values[_scenarios[s].Slot];
        }

        return parts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Collect(SeatedBowTie bowTie, double[] values, double[] weights, double part, SweepResult result)
    {
        var (ifFails, ifWorks) = (Vector<double>.Zero, Vector<double>.Zero);
        foreach (var s in bowTie.Scenarios)
        {
            var (slot, edges) = _scenarios[s];
            var row = RowOf(slot);
            var failed = new Vector<double>(row);
            ifFails += failed * weights[s];
            ifWorks += new Vector<double>(row[Lanes..]) * weights[s];

            // A rough test of all lanes at once; the matrix has the last word.
            var least = edges.ZoneOf(values[slot]) == Zone.Red ? values[slot] * SweepResult.MuchWorse : 0;
            if (Vector.GreaterThanAny(failed, new Vector<double>(Math.Max(least, edges.Red) * 0.999)))
            {
                for (var lane = 0; lane < Lanes; lane++)
                {
                    if (bowTie.BarrierAt[lane] != NoBarrier && edges.ZoneOf(failed[lane]) == Zone.Red && failed[lane] >= least)
                    {
                        result.Reds.Add((bowTie.BarrierAt[lane], s, failed[lane]));
                    }
                }
            }
        }

        for (var lane = 0; lane < Lanes; lane++)
        {
            if (bowTie.BarrierAt[lane] is var barrier and not NoBarrier)
            {
                result.Add(barrier, part, ifFails[lane], ifWorks[lane]);
            }
        }
    }

    private sealed record Seat(int Barrier, int Number, int[] BowTies);

    private sealed record SeatedBowTie(int Number, int[] Scenarios, int[] BarrierAt);

    private sealed record Pass((int Slot, int Lane)[] Barriers, SeatedBowTie[] BowTies);
}
