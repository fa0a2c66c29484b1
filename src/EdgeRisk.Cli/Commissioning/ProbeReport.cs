using EdgeRisk.Compiler;
using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Signals;
using EdgeRisk.Scan.Signals;

namespace EdgeRisk.Cli.Commissioning;

/// <summary>What <c>probe</c> found, in the shape of its JSON.</summary>
internal sealed record ProbeReport(IReadOnlyList<ProbeReport.DeviceRow> Devices, IReadOnlyList<ProbeReport.SignalRow> Signals)
{
    public bool Good => Devices.All(device => device.Answered) && Signals.All(signal => signal.Quality == Quality.Good);

    public static ProbeReport Of(RiskProgram program, IReadOnlyList<ProbedDevice> devices)
    {
        Sample[] samples = [.. devices.SelectMany(device => device.Samples).OrderBy(sample => program.Signals[sample.Signal.Id])];
        var readings = Array.ConvertAll(samples, sample => sample.Reading);

        // This judges valid-when. A stopped heartbeat or a frozen value takes more than one read to show.
        new SignalChecks(program).Apply(readings, TimeSpan.Zero);
        return new ProbeReport([.. devices.Select(device => new DeviceRow(device.Device.Id, device.Answered, device.Problem))], [.. samples.Zip(readings, Row)]);
    }

    private static SignalRow Row(Sample sample, Reading reading)
    {
        var signal = sample.Signal;
        var raw = Finite(sample.Raw);
        var milliamps = signal.Loop is not null && raw is not null ? Finite(signal.Scaled(raw.Value)) : null;
        return new SignalRow(
            signal.Id, signal.Device, signal.Point.Where, sample.Words, raw, milliamps, Finite(reading.Value), signal.Unit, reading.Quality, sample.Problem ?? reading.Problem);
    }

    private static double? Finite(double? number) => number is { } value && double.IsFinite(value) ? value : null;

    public sealed record DeviceRow(string Id, bool Answered, string? Problem);

    public sealed record SignalRow(
        string Id, string Device, string Address, IReadOnlyList<ushort> Words, double? Raw, double? Milliamps, double? Value, string? Unit, Quality Quality, string? Problem);
}
