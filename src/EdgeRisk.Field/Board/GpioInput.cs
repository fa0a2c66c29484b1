using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Board;

/// <summary>One signal on a GPIO line.</summary>
internal sealed class GpioInput(PolledDevice device, int signal, GpioPoint point, IBoard board) : IDisposable
{
    private static readonly TimeSpan ReopenEvery = TimeSpan.FromSeconds(1);

    private readonly GpioLine _line = new(board, (GpioLink)device.Device.Link, point.Line);
    private readonly Debouncer _debouncer = new(point.Debounce);
    private TimeSpan _retryAt;
    private bool? _level;

    public string? Problem { get; private set; }

    /// <summary>True when the scan should hear of it at once.</summary>
    public bool Sample(TimeSpan now)
    {
        var before = (_level, Problem);
        try
        {
            if (now >= _retryAt)
            {
                Take(_line.Read(point.Pull), now);
            }
        }
        catch (LinkException error)
        {
            (Problem, _retryAt) = (error.Message, now + ReopenEvery);
        }

        if (Problem is not null)
        {
            device.Spoil(signal, SignalFault.HardwareFault, Problem);
        }

        return before != (_level, Problem);
    }

    public void Dispose() => _line.Dispose();

    // While it bounces its last reading is left to age, so that a chattering contact cannot pass for a quiet one.
    private void Take(bool level, TimeSpan now)
    {
        if (_debouncer.IsSettled(level, now))
        {
            (_level, Problem) = (level, null);
            device.Set(signal, level ? 1 : 0);
        }
        else if (_debouncer.Chatter(now) > device.Device.Stale)
        {
            Problem = $"line {point.Line} never settles; check the contact and its pull resistor";
        }
    }
}
