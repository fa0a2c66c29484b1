using System.Buffers.Binary;
using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Polling;

/// <summary>Keeps the first thing that a poller learns about each signal of one device.</summary>
internal sealed class DeviceProbe(Device device, Signal[] signals)
{
    // One lost reply does not make a dead device, nor does one block that is asked twice in vain.
    private const int Tries = 3;

    private readonly Sample?[] _samples = new Sample?[signals.Length];
    private readonly string?[] _payloads = new string?[signals.Length];
    private readonly TaskCompletionSource<ProbedDevice> _result = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int _failures;
    private bool _answered;

    public Task<ProbedDevice> Result => _result.Task;

    /// <summary>Whether the device's bus hands back what is sent.</summary>
    public Func<bool> Echoes { get; set; } = () => false;

    public void Saw(int signal, Reading reading, double raw, ReadOnlySpan<byte> bytes, string? why = null)
    {
        ushort[] words = [.. bytes.ToArray().Chunk(2).Select(word => BinaryPrimitives.ReadUInt16BigEndian(word))];
        _samples[signal] ??= new Sample(signals[signal], reading, why ?? reading.Problem, raw, words);
    }

    public void SawPayload(int signal, string payload) => _payloads[signal] = _samples[signal] is null ? payload : _payloads[signal];

    public void Missed(int signal, Reading reading, string why) => _samples[signal] ??= new Sample(signals[signal], reading, why, null, []);

    public void Answered()
    {
        _answered = true;
        if (!_samples.Contains(null))
        {
            Finish(null);
        }
    }

    public void Failed(string problem)
    {
        if (++_failures >= Tries || (_samples.Length > 0 && !_samples.Contains(null)))
        {
            Finish(problem);
        }
    }

    public void Finish(string? problem)
    {
        var samples = _samples.Select((sample, i) =>
            (sample ?? new Sample(signals[i], Reading.Missing(SignalFault.NeverRead), problem, null, [])) with { Payload = _payloads[i] });
        _result.TrySetResult(new ProbedDevice(device, _answered, problem, [.. samples]) { Echoes = Echoes() });
    }
}

internal sealed record ProbedDevice(Device Device, bool Answered, string? Problem, IReadOnlyList<Sample> Samples)
{
    public bool Echoes { get; init; }
}

/// <param name="Raw">The number before scaling: a register's value, a line's level or a converter's mA.</param>
internal sealed record Sample(Signal Signal, Reading Reading, string? Problem, double? Raw, IReadOnlyList<ushort> Words)
{
    /// <summary>The start of the MQTT message.</summary>
    public string? Payload { get; init; }
}
