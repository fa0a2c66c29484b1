using EdgeRisk.Field;
using EdgeRisk.Field.Modbus;
using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Wiring;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Cli.Commissioning;

/// <summary>Suggests why a Modbus signal is refused or looks wrong: its type, a code for "no value", its byte order, or an address that is off by one.</summary>
internal static class SignalHints
{
    /// <summary>Reads the two neighbours of each such signal, from the same unit. Gives the hints by the signal's id.</summary>
    public static async Task<ILookup<string, string>> FindAsync(IReadOnlyList<ProbedDevice> devices, CancellationToken cancellation)
    {
        Sample[] samples = [.. devices.SelectMany(device => device.Samples)];
        var codes = samples.SelectMany(sample => CodeHints(sample).Select(hint => (sample.Signal.Id, Hint: hint)));
        var suspects = samples.Where(sample => IsSuspect(sample) && !CodeHints(sample).Any()).ToDictionary(sample => sample.Signal.Id);
        Signal[] neighbours = [.. suspects.Values.SelectMany(sample => Neighbours(sample.Signal))];
        var asked = devices.Select(device => device.Device).IntersectBy(neighbours.Select(signal => signal.Device), device => device.Id);
        var answers = await FieldRuntime.ProbeAsync(new FieldWiring([.. asked], neighbours, []), cancellation: cancellation);

        var orders = suspects.Values.SelectMany(sample => OtherOrders(sample).Select(hint => (sample.Signal.Id, Hint: hint)));
        var addresses = answers.SelectMany(device => device.Samples)
            .Where(neighbour => IsBetter(neighbour, suspects[neighbour.Signal.Id]))
            .Select(neighbour => (neighbour.Signal.Id, Hint: OffByOne(neighbour)));
        return codes.Concat(orders).Concat(addresses).ToLookup(found => found.Id, found => found.Hint);
    }

    private static IEnumerable<string> CodeHints(Sample sample) =>
        sample is { Signal.Point: ModbusPoint { IsBit: false } point, Words: [var word], Reading.Fault: not SignalFault.NoValue }
            ? RegisterCodes.Hints(point.Type, (ushort)word)
            : [];

    // An instrument that signals its own state is at the right address.
    private static bool IsSuspect(Sample sample) => sample.Signal.Point is ModbusPoint && sample.Reading.Fault switch
    {
        SignalFault.IllegalAddress => true,
        SignalFault.NoValue or SignalFault.Inhibited or SignalFault.FaultBand => false,
        _ => sample.Raw is not null && !IsPlausible(sample),
    };

    private static bool IsPlausible(Sample sample) =>
        sample.Raw is { } raw && Plausibility.IsPlausible(sample.Signal, (ModbusPoint)sample.Signal.Point, raw);

    // Unused registers read 0, so that says something only beside an address that does not exist.
    private static bool IsBetter(Sample neighbour, Sample suspect) =>
        IsPlausible(neighbour) && (neighbour.Raw != 0 || suspect.Reading.Fault == SignalFault.IllegalAddress);

    private static IEnumerable<Signal> Neighbours(Signal signal)
    {
        var point = (ModbusPoint)signal.Point;
        return new[] { point.Address - 1, point.Address + 1 }
            .Where(address => address >= 0 && address + point.Width <= ushort.MaxValue + 1)
            .Select(address => signal with { Point = point with { Address = address } });
    }

    private static IEnumerable<string> OtherOrders(Sample sample)
    {
        var (signal, point) = (sample.Signal, (ModbusPoint)sample.Signal.Point);
        byte[] bytes = [.. sample.Words.SelectMany(word => new[] { (byte)(word >> 8), (byte)word })];
        return Enum.GetValues<ByteOrder>()
            .Where(_ => bytes.Length > 0)
            .Select(order => (Order: order, Raw: RegisterValue.Decode(point with { Order = order }, bytes)))
            .Where(other => Plausibility.IsPlausible(signal, point, other.Raw))
            .DistinctBy(other => other.Raw)
            .Select(other => $"with order: {other.Order.ToString().ToUpperInvariant()} it reads {Value(signal, other.Raw)}");
    }

    private static string OffByOne(Sample neighbour) =>
        $"{neighbour.Signal.Point.Where} reads {Value(neighbour.Signal, neighbour.Raw!.Value)}; the address may be off by one";

    private static string Value(Signal signal, double raw) => $"{Figures.Value(signal.Convert(raw).Value)} {signal.Unit}".TrimEnd();
}
