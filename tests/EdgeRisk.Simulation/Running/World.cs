using EdgeRisk.Analysis.Status;
using EdgeRisk.Compiler;
using EdgeRisk.Model.Signals;
using EdgeRisk.Simulation.Plants;

namespace EdgeRisk.Simulation.Running;

/// <summary>The plant, its devices and the controller, moved on one step at a time.</summary>
internal sealed class World
{
    public const int Tick = 100;

    private RiskProgram _program;
    private long _viewed = -1;
    private long _journalOpensAt;

    public World(Plant plant, KnownFault fault)
    {
        (Plant, Fault, _program) = (plant, fault, Controller.Compile(plant));
        Instruments = [.. plant.Signals.Select(signal => new Instrument(signal))];
        Devices = [.. plant.Devices.Select((device, number) => new FieldDevice(device, InstrumentsOf(number)))];
        Controller = new Controller(Journal);
        Start(journalOpensAfter: 0);

        (int, Instrument)[] InstrumentsOf(int device) =>
            [.. plant.Signals.Zip(Instruments).Where(pair => pair.First.Device == device).Select(pair => (pair.First.Block, pair.Second))];
    }

    /// <summary>Raised after each step.</summary>
    public event Action? Stepped;

    public Plant Plant { get; private set; }

    public KnownFault Fault { get; }

    public Clocks Clocks { get; } = new();

    public Instrument[] Instruments { get; }

    public FieldDevice[] Devices { get; }

    public MemoryJournal Journal { get; } = new();

    public Controller Controller { get; }

    public long Now => Clocks.True;

    public long Steps { get; private set; }

    /// <summary>The length of the last step.</summary>
    public int Elapsed { get; private set; }

    public View View { get; private set; } = null!;

    /// <summary>The view before the last step. It is the same object when nothing changed.</summary>
    public View Before { get; private set; } = null!;

    /// <summary>The readings as the product shows them, after its checks.</summary>
    public Reading[] Readings => Controller.Scanner.State.Readings;

    /// <summary>What was done to the controller just before the last step.</summary>
    public Act? Act { get; set; }

    /// <summary>Per signal, when this run of the service began to ask for it.</summary>
    public Dictionary<int, long> AskedSince { get; } = [];

    /// <summary>It has not been read yet, and its device's stale time has not run out.</summary>
    public bool IsAwaited(int signal) =>
        Instruments[signal].Told is null && Now - AskedSince[signal] <= Plant.Devices[Plant.Signals[signal].Device].Stale + Tick;

    public void Run(int milliseconds)
    {
        for (var left = milliseconds; left > 0; left -= Tick)
        {
            Step(Tick);
        }
    }

    public void Step(int milliseconds)
    {
        (Clocks.True, Elapsed, Steps) = (Now + milliseconds, milliseconds, Steps + 1);
        var (moment, leap) = (Clocks.Now, milliseconds > Tick);
        if (Now >= _journalOpensAt)
        {
            Controller.OpenJournal(moment);
        }

        foreach (var instrument in Instruments)
        {
            instrument.Advance(Now, leap);
        }

        for (var device = 0; device < Devices.Length; device++)
        {
            Devices[device].Poll(Controller.Scanner.Feeds[device], Now, moment.Monotonic, leap, Fault == KnownFault.OneBusyReplySpoilsTheReadings);
        }

        Controller.Scan(moment);
        Sabotage.AfterScan(Fault, Controller, Journal);
        Look();
        Stepped?.Invoke();
        Journal.Entries.Clear();
        Act = null;
    }

    public void AwaitJournal() => Run((int)(_journalOpensAt - Now));

    public void Restart(bool clean, int downFor, BootClock clock, int journalOpensAfter, Plant edited)
    {
        AwaitJournal();
        Act = new Restarted(clean, Clocks.Now.Wall);
        if (clean)
        {
            Controller.Stop(Clocks.Now);
        }

        Sabotage.BeforeStart(Fault, Journal);
        Clocks.Boot(downFor, clock);
        Edit(edited);
        Start(journalOpensAfter);
    }

    public void Reload(Plant edited)
    {
        foreach (var signal in Enumerable.Range(0, Instruments.Length).Where(signal => edited.Signals[signal] != Plant.Signals[signal]))
        {
            Instruments[signal].Forget();
            AskedSince[signal] = Now;
        }

        Edit(edited);
        Controller.Reload(_program, Clocks.Now);
        (Act, _viewed) = (new Reloaded(), -1);
    }

    private void Edit(Plant edited) => (Plant, _program) = (edited, ReferenceEquals(edited, Plant) ? _program : Controller.Compile(edited));

    private void Start(int journalOpensAfter)
    {
        (_journalOpensAt, _viewed) = (Now + journalOpensAfter, -1);
        Controller.Start(_program, Clocks.Now, journalIsLate: journalOpensAfter > 0);
        Array.ForEach(Devices, device => device.StartPolling(Now + Tick));
        for (var signal = 0; signal < Instruments.Length; signal++)
        {
            AskedSince[signal] = Now;
        }
    }

    private void Look()
    {
        var (state, before) = (Controller.Scanner.State, View);
        if (state.Version != _viewed)
        {
            _viewed = state.Version;
            View = new View(Plant, Sabotage.Shown(Fault, StatusBuilder.Describe(state)), state);
        }

        Before = before ?? View;
    }
}
