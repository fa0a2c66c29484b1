using EdgeRisk.Compiler;
using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Signals;
using EdgeRisk.Scan.Signals;

namespace EdgeRisk.Cli.Commissioning;

/// <summary>What <c>probe</c> found, in the shape of its JSON.</summary>
internal sealed record ProbeReport(IReadOnlyList<ProbeReport.DeviceRow> Devices, IReadOnlyList<ProbeReport.SignalRow> Signals)
{
    private const string EchoHint = "the line echoes each request. EdgeRisk allows for that; switch it off at the adapter if you can";

    public bool Good => Devices.All(device => device.Answered) && Signals.All(signal => signal.Quality == Quality.Good);

    public static ProbeReport Of(RiskProgram program, IReadOnlyList<ProbedDevice> devices, ILookup<string, string> hints)
    {
        Sample[] samples = [.. devices.SelectMany(device => device.Samples).OrderBy(sample => program.Signals[sample.Signal.Id])];

        // This judges valid-when. A stopped heartbeat or a frozen value takes more than one read to show.
        var readings = SignalChecks.OfOneRead(program, Array.ConvertAll(samples, sample => sample.Reading));
        var signals = samples.Zip(readings, (sample, reading) => Row(sample, reading) with { Hints = [.. hints[sample.Signal.Id]] });
        return new ProbeReport([.. devices.Select(Row)], [.. signals]);
    }

    private static DeviceRow Row(ProbedDevice device) => new(device.Device.Id, device.Answered, device.Problem, device.Echoes ? [EchoHint] : []);

    private static SignalRow Row(Sample sample, Reading reading)
    {
        var signal = sample.Signal;
        var raw = Finite(sample.Raw);
        var milliamps = signal.Loop is not null && raw is not null ? Finite(signal.Scaled(raw.Value)) : null;
        var problem = sample.Problem ?? reading.Problem;
        return new SignalRow(
            signal.Id, signal.Device, signal.Point.Where, sample.Words, raw, milliamps, Finite(reading.Value), signal.Unit, reading.Quality, problem)
        {
            Payload = sample.Payload,
        };
    }

    private static double? Finite(double? number) => number is { } value && double.IsFinite(value) ? value : null;

    public sealed record DeviceRow(string Id, bool Answered, string? Problem, IReadOnlyList<string> Hints);

    public sealed record SignalRow(
        string Id, string Device, string Address, IReadOnlyList<ushort> Words, double? Raw, double? Milliamps, double? Value, string? Unit, Quality Quality, string? Problem)
    {
        public string? Payload { get; init; }

        public IReadOnlyList<string> Hints { get; init; } = [];
    }
}
