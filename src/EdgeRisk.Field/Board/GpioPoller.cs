using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Alarms;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Board;

/// <summary>Samples one chip's inputs and drives its outputs.</summary>
internal sealed class GpioPoller(PolledDevice device, OutputLines lines) : Poller([device])
{
    // Contacts are sampled often, and the scan need not run each time nothing has changed.
    private readonly TimeSpan _publishEvery = Clock.Earlier(device.Device.Stale / 4, TimeSpan.FromMilliseconds(250));
    private readonly GpioLink _link = (GpioLink)device.Device.Link;
    private readonly GpioInput[] _inputs = [.. device.Signals.Select((signal, i) => new GpioInput(device, i, (GpioPoint)signal.Point, lines.Board))];
    private TimeSpan _sampleAt;
    private TimeSpan _publishAt;

    public override TimeSpan Step()
    {
        var next = TimeSpan.MaxValue;
        if (Orders.Demand is { } demand)
        {
            foreach (var output in device.Outputs)
            {
                if (output.Sent != output.Output.IsEnergised(demand) || output.DueAt <= Clock.Now)
                {
                    Write(output, demand);
                }

                next = Clock.Earlier(next, output.DueAt);
            }
        }

        var now = Clock.Now;
        if (now >= _sampleAt)
        {
            _sampleAt = now + (_inputs.Length > 0 ? device.Device.Poll : _publishEvery);
            Sample(now);
        }

        return Clock.Earlier(next, _sampleAt);
    }

    public override void SetAlarmState(Predicate<Output> which)
    {
        foreach (var output in device.Outputs.Where(output => which(output.Output)))
        {
            Write(output, Output.AlarmState);
            lines.Release(_link, output.Output.Address);
        }
    }

    public override void Dispose() => Array.ForEach(_inputs, input => input.Dispose());

    private void Sample(TimeSpan now)
    {
        var changed = false;
        var working = 0;
        var problem = _inputs.Length == 0 ? ChipProblem() : null;
        foreach (var input in _inputs)
        {
            changed |= input.Sample(now);
            working += input.Problem is null ? 1 : 0;
            problem ??= input.Problem;
        }

        if (!changed && now < _publishAt)
        {
            return;
        }

        _publishAt = now + _publishEvery;
        if (problem is not null && working == 0)
        {
            device.Failed(problem);
        }
        else
        {
            device.Answered(problem);
        }
    }

    // With no input to read, opening the chip is the only way to see that it is there. It claims no line.
    private string? ChipProblem()
    {
        if (Orders.Demand is not null)
        {
            return Array.TrueForAll(device.Outputs, output => output.Fault is not null) ? device.Outputs[0].Fault : null;
        }

        try
        {
            lines.Board.OpenChip(_link).Dispose();
            return null;
        }
        catch (LinkException error)
        {
            return error.Message;
        }
    }

    private void Write(DrivenOutput output, Annunciators demand)
    {
        try
        {
            output.Sent = output.Output.IsEnergised(demand);
            lines[_link, output.Output.Address].Write(output.Sent.Value);
            output.Written();
        }
        catch (LinkException error)
        {
            output.Failed(error.Message);
        }
    }
}
