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

    public Task<IAsyncDisposable> StartAsync(MqttSettings settings)
    {
        var stop = new CancellationTokenSource();
        return Task.FromResult<IAsyncDisposable>(new Running(Task.Run(() => RunAsync(settings, stop.Token)), stop));
    }

    private async Task RunAsync(MqttSettings settings, CancellationToken stop)
    {
        for (var upUntil = monitor.Time.Monotonic(); ; await Task.Delay(RetryAfter, stop))
        {
            using var session = new BrokerSession(monitor, settings, _cursor);
            var steady = false;
            try
            {
                await session.ConnectAsync(stop);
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
                    var why = error is OperationCanceledException ? "no answer" : error.GetBaseException().Message;
                    monitor.Interfaces.Report(Name, $"{settings.Host}:{settings.Port}: {why}");
                }
            }
        }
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
