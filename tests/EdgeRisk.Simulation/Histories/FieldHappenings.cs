using EdgeRisk.Model.Signals;
using EdgeRisk.Simulation.Plants;
using EdgeRisk.Simulation.Running;

namespace EdgeRisk.Simulation.Histories;

/// <summary>What the plant, its instruments and its network do.</summary>
internal sealed class FieldHappenings(Plant plant, Random random)
{
    private const int ForGood = 1_000_000_000;

    public static void RepairAll(World world)
    {
        foreach (var (signal, instrument) in world.Plant.Signals.Zip(world.Instruments))
        {
            (instrument.Fault, instrument.Stuck, instrument.Motion) = (SignalFault.None, false, null);
            instrument.Value = signal.Kind == SignalKind.Status ? 0 : instrument.Value;
        }

        Array.ForEach(world.Devices, device => (device.SilentUntil, device.DeadBlock) = (0, null));
    }

    /// <summary>Values stop moving, and each fault that was to end soon ends now.</summary>
    public static void Steady(World world)
    {
        Array.ForEach(world.Instruments, instrument => instrument.Motion = null);
        Array.ForEach(world.Devices, device => device.SilentUntil = device.SilentUntil - world.Now > ForGood / 2 ? device.SilentUntil : 0);
    }

    public int Signal(params SignalKind[] kinds) => random.PlaceOf(plant.Signals, signal => kinds.Contains(signal.Kind))!.Value;

    // Analog values lie halfway between the whole numbers that limits and deadbands are.
    public double ValueFor(int signal) => plant.Signals[signal].Kind switch
    {
        SignalKind.Analog => random.OneIn(3) ? 6.5 : random.Next(10) + 0.5,
        SignalKind.Detector => random.OneOf(0, 0, 0, 0, 12, 30, 80),
        _ => random.OneIn(3) ? 1 : 0,
    };

    public Happening Value(params SignalKind[] kinds)
    {
        var signal = Signal(kinds);
        var value = ValueFor(signal);
        return On(signal, $"goes to {value}", instrument => (instrument.Value, instrument.Motion) = (value, null));
    }

    public Happening Flap()
    {
        var signal = Signal(SignalKind.Analog, SignalKind.Analog, SignalKind.Bit, SignalKind.Detector);
        var (mostly, briefly, period) = (ValueFor(signal), ValueFor(signal), random.OneOf(600, 900, 2000));
        return On(signal, $"flaps: {mostly}, and {briefly} for 0.3 s in every {period / 1000.0} s", instrument => instrument.Motion = now => now % period < 300 ? briefly : mostly);
    }

    public Happening Drift()
    {
        var (signal, pace) = (Signal(SignalKind.Analog), random.OneOf(300, 1000));
        return On(signal, $"drifts up and down, a unit in {pace / 1000.0} s", instrument => instrument.Motion = now => Math.Abs((now / pace % 18) - 9) + 0.5);
    }

    public Happening Cloud()
    {
        var (group, value) = (random.OneOf(plant.Groups), random.OneOf(0, 0, 0, 30, 80));
        return new($"all detectors of {group.Id} read {value}", world => Array.ForEach(group.Detectors, signal => world.Instruments[signal].Value = value));
    }

    public Happening Spoil()
    {
        var signal = random.OneIn(2) ? Signal(SignalKind.Detector) : random.Next(plant.Signals.Length);
        var fault = random.OneOf(SignalFault.LowCurrent, SignalFault.HighCurrent, SignalFault.None);
        return On(signal, fault == SignalFault.None ? "is repaired" : $"fails: {Reading.Missing(fault).Problem}", instrument => instrument.Fault = fault);
    }

    public Happening Stick()
    {
        var signal = random.PlaceOf(plant.Signals, signal => signal.MustMove || signal.Kind is SignalKind.Counter or SignalKind.Toggle)!.Value;
        var stuck = !random.OneIn(3);
        return On(signal, stuck ? "sticks" : "moves again", instrument => instrument.Stuck = stuck);
    }

    public Happening Silence()
    {
        var (device, length) = (random.Next(plant.Devices.Length), random.OneOf(0, 200, 900, 1600, 1800, 2600, 3500, 6000, ForGood));
        var words = length switch { 0 => "answers", ForGood => "is unplugged", _ => $"is silent or busy for {length / 1000.0} s" };
        return new($"{plant.Devices[device].Id} {words}", world => world.Devices[device].SilentUntil = world.Now + length);
    }

    public Happening DeadBlock()
    {
        var device = random.Next(plant.Devices.Length);
        var block = random.Next(plant.Devices[device].Blocks);
        var signals = plant.Signals.Where(signal => signal.Device == device && signal.Block == block).Select(signal => signal.Id);
        return new($"{plant.Devices[device].Id} stops answering for [{string.Join(", ", signals)}]", world => world.Devices[device].DeadBlock = block);
    }

    private Happening On(int signal, string words, Action<Instrument> change) => new($"{plant.Signals[signal].Id} {words}", world => change(world.Instruments[signal]));
}
