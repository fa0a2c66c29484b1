using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Polling;

/// <summary>One output and how its writes went. Its poller owns it; any thread may read <see cref="Fault"/>.</summary>
internal sealed class DrivenOutput(Output output, TimeSpan stale)
{
    private static readonly TimeSpan RewriteEvery = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan RetryEvery = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan RetrySoon = TimeSpan.FromMilliseconds(100);

    private volatile Trouble? _trouble;
    private long _deviceLostAt = (Clock.Now + stale).Ticks;

    public Output Output => output;

    /// <summary>Why the last write failed.</summary>
    public string? Problem => _trouble?.Problem;

    /// <summary>The problem, once it has lasted too long to be excused. The silence of a lost device is that device's alarm.</summary>
    public string? Fault => _trouble is { } trouble && Clock.Now >= trouble.FaultFrom && !IsCovered(trouble) ? trouble.Problem : null;

    /// <summary>Called on the poller's thread.</summary>
    public Action? ProblemChanged { get; set; }

    /// <summary>The writes that have failed in a row.</summary>
    public int Failures { get; private set; }

    /// <summary>The level last sent, whether or not it arrived.</summary>
    public bool? Sent { get; set; }

    /// <summary>When to write again though nothing has changed: the write failed, or the device may have restarted.</summary>
    public TimeSpan DueAt { get; set; }

    public void Written()
    {
        (Failures, DueAt) = (0, Clock.Now + RewriteEvery);
        Note(null);
    }

    /// <summary>A reload is no evidence that a fault has gone.</summary>
    public void Inherit(DrivenOutput? old) => (_trouble, _deviceLostAt) = (old?._trouble, old?._deviceLostAt ?? _deviceLostAt);

    /// <summary>A device that is back gets the usual time to take the write.</summary>
    public void DeviceAnswered()
    {
        if (_trouble is { } trouble && IsCovered(trouble))
        {
            (_trouble, DueAt) = (trouble with { FaultFrom = Clock.Now + stale }, TimeSpan.Zero);
        }

        Volatile.Write(ref _deviceLostAt, (Clock.Now + stale).Ticks);
    }

    /// <param name="excusedFor">How long such failures may last before they are a fault.</param>
    public void Failed(string problem, TimeSpan excusedFor = default, bool unanswered = false)
    {
        var now = Clock.Now;
        var faultFrom = Clock.Earlier(_trouble?.FaultFrom ?? TimeSpan.MaxValue, now + excusedFor);
        DueAt = now + (Failures++ == 0 ? TimeSpan.Zero : now < faultFrom ? RetrySoon : RetryEvery);
        Note(new Trouble($"output {output.Id} on {output.Device} cannot be written: {problem}", unanswered, faultFrom));
    }

    private bool IsCovered(Trouble trouble) => trouble.Unanswered && Clock.Now.Ticks >= Volatile.Read(ref _deviceLostAt);

    private void Note(Trouble? trouble)
    {
        var changed = trouble?.Problem != Problem;
        _trouble = trouble;
        if (changed)
        {
            ProblemChanged?.Invoke();
        }
    }

    private sealed record Trouble(string Problem, bool Unanswered, TimeSpan FaultFrom);
}
