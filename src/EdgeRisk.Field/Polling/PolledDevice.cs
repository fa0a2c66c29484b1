using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Wiring;
using EdgeRisk.Scan.Signals;
using EdgeRisk.Scan.Time;

namespace EdgeRisk.Field.Polling;

/// <summary>A device as its poller sees it: what to read and drive, and where the results go.</summary>
internal sealed class PolledDevice(Device device, FieldWiring wiring, DeviceFeed feed, TimeProvider time, Action readingsArrived)
{
    public Device Device => device;

    public DeviceFeed Feed => feed;

    /// <summary>The clock that stamps the readings.</summary>
    public TimeProvider Time => time;

    public Signal[] Signals { get; } = wiring.SignalsOf(device);

    public DrivenOutput[] Outputs { get; } = [.. wiring.OutputsOf(device).Select(output => new DrivenOutput(output, device.Stale))];

    /// <summary>Set by a probe, which also wants to see what lay behind each reading.</summary>
    public DeviceProbe? Probe { get; init; }

    /// <summary>The scan has yet to take the last publication, which another would replace.</summary>
    public bool AwaitsScan => Probe is null && !feed.IsTaken;

    /// <param name="words">The registers as they came, high byte first; empty for other sources.</param>
    public void Set(int signal, double raw, ReadOnlySpan<byte> words = default) => Set(signal, Signals[signal].Convert(raw), raw, words);

    public void Set(int signal, Reading reading, double raw, ReadOnlySpan<byte> words)
    {
        feed.Set(signal, reading, time.Monotonic());
        Probe?.Saw(signal, reading, raw, words);
    }

    /// <summary>For a value that was not read just now, but is known to have been true at that time.</summary>
    public void SetAsOf(TimeSpan at, int signal, Reading reading, double raw, string? why)
    {
        feed.Set(signal, reading, at);
        Probe?.Saw(signal, reading, raw, default, why);
    }

    public void Spoil(int signal, SignalFault fault, string why)
    {
        feed.Set(signal, Reading.Missing(fault), time.Monotonic());
        Probe?.Missed(signal, Reading.Missing(fault), why);
    }

    /// <summary>Hands what was set to the scan.</summary>
    /// <param name="problem">What is wrong with a part of the device, though the rest works.</param>
    public void Answered(string? problem = null)
    {
        feed.Answered(time.Monotonic());
        Array.ForEach(Outputs, static output => output.DeviceAnswered());
        if (problem is not null)
        {
            feed.Failed(problem);
        }

        Publish();
        Probe?.Answered();
    }

    /// <summary>Readings that were not spoiled stay as they are, and the scan sees them age.</summary>
    public void Failed(string problem)
    {
        var outputs = string.Join(", ", Outputs.Select(output => output.Output.Id));
        feed.Failed(Outputs.Length == 0 ? problem : $"{problem}; its outputs cannot be driven: {outputs}");
        Publish();
        Probe?.Failed(problem);
    }

    /// <summary>Hands what was set to the scan, for a device that speaks unasked.</summary>
    /// <param name="heardAt">Its last sign of life, if any.</param>
    public void Report(TimeSpan? heardAt, string? problem)
    {
        if (heardAt is { } at)
        {
            feed.Answered(at);
            Probe?.Answered();
        }

        if (problem is not null)
        {
            feed.Failed(problem);
        }

        Publish();
    }

    private void Publish()
    {
        feed.Publish();
        readingsArrived();
    }
}
