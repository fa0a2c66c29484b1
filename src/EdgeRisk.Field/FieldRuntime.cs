using EdgeRisk.Field.Board;
using EdgeRisk.Field.Modbus.Client;
using EdgeRisk.Field.Modbus.Polling;
using EdgeRisk.Field.Mqtt;
using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Alarms;
using EdgeRisk.Model.Wiring;
using EdgeRisk.Scan.Signals;

namespace EdgeRisk.Field;

/// <summary>A site's pollers at work, a thread for each bus. Starting never waits for hardware and never fails for it.</summary>
internal sealed class FieldRuntime : IDisposable
{
    private readonly FieldWiring _wiring;
    private readonly TimeProvider _time;
    private readonly OutputLines _lines;
    private readonly DrivenOutput[] _outputs;
    private readonly OutputFaults _faults;
    private readonly PollerThread[] _threads;
    private int _stopped;

    private FieldRuntime(FieldWiring wiring, PolledDevice[] devices, TimeProvider time, OutputLines lines, PollerThread[] running)
    {
        (_wiring, _time, _lines) = (wiring, time, lines);
        _threads = [.. running, .. devices.GroupBy(device => device.Device.Bus).Select(bus => new PollerThread(PollerOf([.. bus])))];
        _outputs = [.. _threads.SelectMany(thread => thread.Devices).SelectMany(device => device.Outputs).OrderBy(output => output.Output.Id, StringComparer.Ordinal)];
        _faults = new OutputFaults(_outputs);
    }

    /// <summary>Why an output is not as demanded, while its writes fail. Reading it allocates nothing.</summary>
    public string? OutputFault => _faults.Text;

    /// <summary>A bit for each output whose writes fail, so that a second one can be told from the first.</summary>
    public ushort FailingOutputs
    {
        get
        {
            var failing = 0;
            for (var output = 0; output < _outputs.Length; output++)
            {
                failing |= _outputs[output].Fault is null ? 0 : 1 << (output % 16);
            }

            return (ushort)failing;
        }
    }

    /// <param name="feeds">One for each device, in order.</param>
    /// <param name="time">Stamps the readings.</param>
    /// <param name="readingsArrived">Called on a poller's thread after each publication.</param>
    public static FieldRuntime Start(FieldWiring wiring, IReadOnlyList<DeviceFeed> feeds, TimeProvider time, Action readingsArrived, IBoard? board = null) =>
        new FieldRuntime(wiring, Polled(wiring, feeds, time, readingsArrived), time, new OutputLines(board ?? new LinuxBoard()), []).Run();

    /// <summary>Drives every output to its alarm state, reading nothing. Gives a message for each that could not be written.</summary>
    public static IReadOnlyList<string> SetAlarmState(FieldWiring wiring, IBoard? board = null)
    {
        var runtime = Detached(wiring, wiring.Devices.Where(device => wiring.OutputsOf(device).Length > 0), board, _ => null);
        Array.ForEach(runtime._threads, thread => thread.AskToStop(_ => true));
        runtime.Run().Dispose();
        return [.. runtime._outputs.Select(output => output.Problem).OfType<string>()];
    }

    /// <summary>Reads every signal once, as the service would, and drives nothing.</summary>
    public static async Task<IReadOnlyList<ProbedDevice>> ProbeAsync(FieldWiring wiring, IBoard? board = null, CancellationToken cancellation = default)
    {
        // A second try must not wait out a long poll interval.
        var devices = wiring.Devices.Select(device => device with { Poll = Clock.Earlier(device.Poll, TimeSpan.FromMilliseconds(250)) }).ToList();
        var probes = devices.ToDictionary(device => device, device => new DeviceProbe(device, wiring.SignalsOf(device)));
        var runtime = Detached(wiring, devices, board, device => probes[device]).Run();
        try
        {
            return await Task.WhenAll(devices.Select(device => probes[device].Result)).WaitAsync(cancellation);
        }
        finally
        {
            runtime.Stop(leaveOutputs: true);
        }
    }

    /// <summary>For the scan thread, on every scan: it neither waits nor allocates. Nothing is driven before the first call.</summary>
    public void Drive(Annunciators demand)
    {
        foreach (var thread in _threads)
        {
            thread.Drive(demand);
        }
    }

    /// <summary>
    /// Hands on the pollers whose feeds are kept, and replaces the rest. Outputs that both sites have keep their level until the next
    /// <see cref="Drive"/>, without a blip. The others are left in their alarm state, since nothing will tend them.
    /// </summary>
    public FieldRuntime Reload(FieldWiring wiring, IReadOnlyList<DeviceFeed> feeds, Action readingsArrived)
    {
        var kept = wiring.Outputs.Select(wiring.TerminalOf).ToHashSet();
        PollerThread[] running = [.. _threads.Where(thread => feeds.Contains(thread.Devices[0].Feed))];
        Stop(_threads.Except(running), output => !kept.Contains(_wiring.TerminalOf(output)));

        var served = running.SelectMany(thread => thread.Devices).Select(device => device.Feed);
        PolledDevice[] rewired = [.. Polled(wiring, feeds, _time, readingsArrived).ExceptBy(served, device => device.Feed)];
        foreach (var output in rewired.SelectMany(device => device.Outputs))
        {
            output.Inherit(Array.Find(_outputs, old => _wiring.TerminalOf(old.Output).Equals(wiring.TerminalOf(output.Output))));
        }

        return new FieldRuntime(wiring, rewired, _time, _lines, running).Run(except: running);
    }

    /// <param name="leaveOutputs">Write nothing more. GPIO output lines then stay claimed; only <see cref="Reload"/> can hand them on.</param>
    public void Stop(bool leaveOutputs) => Stop(_threads, _ => !leaveOutputs);

    /// <summary>Stops, leaving the outputs in their alarm state.</summary>
    public void Dispose() => Stop(leaveOutputs: false);

    private static PolledDevice[] Polled(FieldWiring wiring, IReadOnlyList<DeviceFeed> feeds, TimeProvider time, Action readingsArrived) =>
        [.. wiring.Devices.Select((device, i) => new PolledDevice(device, wiring, feeds[i], time, readingsArrived))];

    /// <summary>A runtime that feeds no scan.</summary>
    private static FieldRuntime Detached(FieldWiring wiring, IEnumerable<Device> devices, IBoard? board, Func<Device, DeviceProbe?> probeOf)
    {
        var polled = devices.Select(device =>
            new PolledDevice(device, wiring, new DeviceFeed(wiring.SignalsOf(device).Length), TimeProvider.System, () => { }) { Probe = probeOf(device) });
        return new FieldRuntime(wiring, [.. polled], TimeProvider.System, new OutputLines(board ?? new LinuxBoard()), []);
    }

    private Poller PollerOf(PolledDevice[] bus)
    {
        var (device, link, board) = (bus[0], bus[0].Device.Link, _lines.Board);
        return link.Kind switch
        {
            DeviceKind.Modbus => new ModbusPoller(ModbusClient.For(((ModbusLink)link).Bus), bus),
            DeviceKind.Gpio => new GpioPoller(device, _lines),
            DeviceKind.Ads1115 => AdcPoller.For(device, (Ads1115Link)link, board),
            DeviceKind.Mcp3008 => AdcPoller.For(device, (Mcp3008Link)link, board),
            DeviceKind.Mqtt => new MqttPoller(device, (MqttLink)link),
        };
    }

    private FieldRuntime Run(params PollerThread[] except)
    {
        Array.ForEach([.. _threads.Except(except)], thread => thread.Start());
        return this;
    }

    // All are asked before any is waited for, so that a dead bus does not hold up another's outputs.
    private void Stop(IEnumerable<PollerThread> threads, Predicate<Output> raise)
    {
        if (Interlocked.Exchange(ref _stopped, 1) == 0)
        {
            PollerThread[] stopping = [.. threads];
            Array.ForEach(stopping, thread => thread.AskToStop(raise));
            Array.ForEach(stopping, thread => thread.Dispose());
        }
    }
}
