using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Polling;

/// <summary>One output and how its writes went. Its poller owns it; any thread may read <see cref="Fault"/>.</summary>
internal sealed class DrivenOutput(Output output)
{
    private static readonly TimeSpan RewriteEvery = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan RetryEvery = TimeSpan.FromSeconds(1);

    private volatile string? _fault;

    public Output Output => output;

    public string? Fault => _fault;

    /// <summary>The level last sent, whether or not it arrived.</summary>
    public bool? Sent { get; set; }

    /// <summary>When to write again though nothing has changed: the write failed, or the device may have restarted.</summary>
    public TimeSpan DueAt { get; set; }

    public void Written()
    {
        _fault = null;
        DueAt = Clock.Now + RewriteEvery;
    }

    public void Failed(string problem)
    {
        DueAt = Clock.Now + (_fault is null ? TimeSpan.Zero : RetryEvery);
        _fault = $"output {output.Id} on {output.Device} cannot be written: {problem}";
    }
}
