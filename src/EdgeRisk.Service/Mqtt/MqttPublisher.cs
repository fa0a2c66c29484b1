using EdgeRisk.Field.Mqtt.Connection;
using EdgeRisk.Model.Settings;
using EdgeRisk.Scan.Time;
using EdgeRisk.Service.Monitoring;

namespace EdgeRisk.Service.Mqtt;

/// <summary>Keeps a connection to the broker, for ever.</summary>
internal sealed class MqttPublisher(PlantMonitor monitor)
{
    public const string Name = "MQTT";

    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(1);

    // A broker's restart loses nothing, and is not worth the horn.
    private static readonly TimeSpan FaultAfter = TimeSpan.FromSeconds(10);

    // Two controllers with one topic throw each other off the broker, and each of their connections succeeds.
    private static readonly TimeSpan SteadyAfter = TimeSpan.FromSeconds(5);

    private readonly EventCursor _cursor = new(monitor.Journal);
    private TimeSpan? _eventsRefusedSince;

    public Task<IAsyncDisposable> StartAsync(MqttSettings settings)
    {
        var stop = new CancellationTokenSource();
        return Task.FromResult<IAsyncDisposable>(new Running(Task.Run(() => RunAsync(settings, stop.Token)), stop));
    }

    private static string OldBrokerWarning(MqttSettings settings) =>
        $"the broker at {settings.Address} speaks only MQTT 3.1.1, which also acknowledges a message that it denies. "
        + $"Events would then be lost unseen: check that they arrive on {settings.Topic}/events";

    private async Task RunAsync(MqttSettings settings, CancellationToken stop)
    {
        try
        {
            await StayConnectedAsync(settings, stop);
        }
        finally
        {
            monitor.BrokerWarning = null;
            NoteEventRefusal(null);
        }
    }

    private async Task StayConnectedAsync(MqttSettings settings, CancellationToken stop)
    {
        for (var upUntil = monitor.Time.Monotonic(); ; await Task.Delay(RetryAfter, stop))
        {
            var steady = false;
            try
            {
                using var session = await BrokerSession.ConnectAsync(monitor, settings, _cursor, stop);
                session.EventRefused = NoteEventRefusal;
                monitor.BrokerWarning = session.TellsOfRefusals ? null : OldBrokerWarning(settings);
                var running = session.RunAsync(stop);
                steady = await Task.WhenAny(running, Task.Delay(SteadyAfter, CancellationToken.None)) != running;
                if (steady)
                {
                    monitor.Interfaces.Report(Name, null);
                }

                await running;
            }
            catch (Exception error) when (!stop.IsCancellationRequested)
            {
                upUntil = steady ? monitor.Time.Monotonic() : upUntil;
                if (monitor.Time.Monotonic() - upUntil >= FaultAfter)
                {
                    monitor.Interfaces.Report(Name, BrokerClient.Explain(settings, error));
                }
            }
        }
    }

    private void NoteEventRefusal(string? refusal)
    {
        var now = monitor.Time.Monotonic();
        _eventsRefusedSince = refusal is null ? null : _eventsRefusedSince ?? now;
        monitor.Interfaces.Report($"{Name} events", now - _eventsRefusedSince >= FaultAfter ? refusal : null);
    }

    private sealed class Running(Task loop, CancellationTokenSource stop) : IAsyncDisposable
    {
        public async ValueTask DisposeAsync()
        {
            await stop.CancelAsync();
            await loop.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            stop.Dispose();
        }
    }
}
