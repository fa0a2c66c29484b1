using EdgeRisk.Model.Alarms;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Polling;

/// <summary>Runs one poller, and sleeps whenever it has nothing due.</summary>
internal sealed class PollerThread : IDisposable
{
    private static readonly TimeSpan AfterSurprise = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestStop = TimeSpan.FromSeconds(20);

    private readonly Poller _poller;
    private readonly Thread _thread;
    private readonly ManualResetEventSlim _wake = new(initialState: false, spinCount: 0);
    private readonly bool _hasOutputs;
    private volatile Predicate<Output> _raiseOnStop = _ => true;

    public PollerThread(Poller poller)
    {
        _poller = poller;
        poller.Wake = _wake.Set;
        _hasOutputs = poller.Devices.Any(device => device.Outputs.Length > 0);
        _thread = new Thread(Run) { IsBackground = true, Name = $"poll {poller.Devices[0].Device.Id}" };
    }

    public IReadOnlyList<PolledDevice> Devices => _poller.Devices;

    public void Start() => _thread.Start();

    public void Drive(Annunciators demand)
    {
        if (_hasOutputs && _poller.Orders.Demand != demand)
        {
            _poller.Orders.Demand = demand;
            _wake.Set();
        }
    }

    /// <param name="raise">The outputs to leave in their alarm state.</param>
    public void AskToStop(Predicate<Output> raise)
    {
        _raiseOnStop = raise;
        _poller.Orders.Stop = true;
        _wake.Set();
    }

    /// <summary>Waits for the stop that was asked for. A thread stuck in a driver is left behind.</summary>
    public void Dispose()
    {
        if (_thread.Join(LongestStop))
        {
            _wake.Dispose();
        }
        else
        {
            FailOutputs("its bus did not finish in time");
        }
    }

    private void Run()
    {
        for (_wake.Reset(); !_poller.Orders.Stop; _wake.Reset())
        {
            _wake.Wait(Clock.Milliseconds(Step() - Clock.Now));
        }

        try
        {
            using (_poller)
            {
                _poller.SetAlarmState(_raiseOnStop);
            }
        }
        catch (Exception error)
        {
            FailOutputs(error.Message);
        }
    }

    // Whatever a driver throws, polling goes on: a poller that ended would lose its devices for good.
    private TimeSpan Step()
    {
        try
        {
            return _poller.Step();
        }
        catch (Exception error)
        {
            var problem = $"unexpected {error.GetType().Name}: {error.Message}";
            foreach (var device in _poller.Devices)
            {
                device.Failed(problem);
            }

            FailOutputs(problem);
            return Clock.Now + AfterSurprise;
        }
    }

    private void FailOutputs(string problem)
    {
        foreach (var output in _poller.Devices.SelectMany(device => device.Outputs))
        {
            output.Failed(problem);
        }
    }
}
