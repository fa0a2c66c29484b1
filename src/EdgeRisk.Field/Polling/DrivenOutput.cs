using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Polling;

/// <summary>One output and how its writes went. Its poller owns it; any thread may read <see cref="Fault"/>.</summary>
internal sealed class DrivenOutput(Output output)
{
    private static readonly TimeSpan RewriteEvery = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan RetryEvery = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan RetrySoon = TimeSpan.FromMilliseconds(100);

    private volatile Trouble? _trouble;

    public Output Output => output;

    /// <summary>Why the last write failed.</summary>
    public string? Problem => _trouble?.Problem;

    /// <summary>The problem, once it has lasted too long to be excused.</summary>
    public string? Fault => _trouble is { } trouble && Clock.Now >= trouble.FaultFrom ? trouble.Problem : null;

    /// <summary>The writes that have failed in a row.</summary>
    public int Failures { get; private set; }

    /// <summary>The level last sent, whether or not it arrived.</summary>
    public bool? Sent { get; set; }

    /// <summary>When to write again though nothing has changed: the write failed, or the device may have restarted.</summary>
    public TimeSpan DueAt { get; set; }

    public void Written() => (_trouble, Failures, DueAt) = (null, 0, Clock.Now + RewriteEvery);

    /// <param name="excusedFor">How long such failures may last before they are a fault.</param>
    public void Failed(string problem, TimeSpan excusedFor = default)
    {
        var now = Clock.Now;
        var faultFrom = Clock.Earlier(_trouble?.FaultFrom ?? TimeSpan.MaxValue, now + excusedFor);
        DueAt = now + (Failures++ == 0 ? TimeSpan.Zero : now < faultFrom ? RetrySoon : RetryEvery);
        _trouble = new Trouble($"output {output.Id} on {output.Device} cannot be written: {problem}", faultFrom);
    }

    private sealed record Trouble(string Problem, TimeSpan FaultFrom);
}
