using EdgeRisk.Analysis.Causes;
using EdgeRisk.Analysis.Log;
using EdgeRisk.Analysis.Status;
using EdgeRisk.Model.Settings;
using EdgeRisk.Model.Words;
using EdgeRisk.Model.Zones;
using EdgeRisk.Scan.State;
using EdgeRisk.Service.Monitoring;
using MQTTnet;
using MQTTnet.Protocol;

namespace EdgeRisk.Service.Mqtt;

/// <summary>One connection to the broker. The state and the journal go out side by side, so a backlog or a slow disk never holds back a red.</summary>
internal sealed class BrokerSession(PlantMonitor monitor, MqttSettings settings, EventCursor cursor) : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan LookEvery = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LeastGap = TimeSpan.FromMilliseconds(100);

    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();

    public async Task ConnectAsync(CancellationToken stop)
    {
        using var limit = Limited(Patience, stop);
        var result = await _client.ConnectAsync(BrokerOptions.For(settings), limit.Token);
        if (result.ResultCode != MqttClientConnectResultCode.Success)
        {
            throw new FailureException($"the broker refused the connection: {result.ResultCode.Word()}");
        }
    }

    /// <summary>Throws when the connection is lost or the service stops.</summary>
    public async Task RunAsync(CancellationToken stop)
    {
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(stop);
        Task[] work = [PublishStateAsync(ended.Token), ForwardEventsAsync(ended.Token)];
        var first = await Task.WhenAny(work);
        await ended.CancelAsync();
        await Task.WhenAll(work).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await first;
    }

    /// <summary>Drops the connection without a goodbye, so that the broker publishes the last will.</summary>
    public void Dispose() => _client.Dispose();

    private static CancellationTokenSource Limited(TimeSpan patience, CancellationToken cancel)
    {
        var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        limit.CancelAfter(patience);
        return limit;
    }

    private static object Summary(SiteStatus status) => new
    {
        status.Site,
        status.SiteHash,
        status.Time,
        status.Zone,
        status.Since,
        status.Alarms,
        Scenarios = status.Scenarios.Where(scenario => scenario.Zone == Zone.Red || scenario.Zone > scenario.DesignZone),
        Barriers = status.Barriers.Where(barrier => barrier.State != BarrierState.Healthy).Select(barrier => new { barrier.Id, barrier.Lc, barrier.State, barrier.Reasons }),
        Devices = status.Devices.Where(device => device.State != DeviceState.Ok),
    };

    private async Task PublishStateAsync(CancellationToken cancel)
    {
        for (var version = -1L; _client.IsConnected; await Task.Delay(LeastGap, cancel))
        {
            // State() throws when the scan has stalled. That ends the connection, and the last will says "offline".
            var change = monitor.NextChange;
            var state = monitor.State();
            if (state.Version != version)
            {
                await PublishAsync("state", Json.Write(Summary(monitor.Describe(state))), retain: true, cancel);
                await (version < 0 ? PublishAsync("online", "true", retain: true, cancel) : Task.CompletedTask);
                version = state.Version;
            }

            await change.WaitAsync(LookEvery, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        throw new FailureException("the connection was lost");
    }

    private async Task ForwardEventsAsync(CancellationToken cancel)
    {
        while (true)
        {
            await cursor.WaitAsync(cancel);
            var entries = await ReadAsync(cancel);
            try
            {
                // One at a time: that is what keeps them in order across reconnections.
                foreach (var entry in entries)
                {
                    await PublishAsync("events", Json.Write(entry), retain: false, cancel);
                    cursor.Acknowledged(entry.Seq);
                }
            }
            finally
            {
                cursor.Save();
            }

            await Task.Delay(entries.Count == 0 ? LookEvery : TimeSpan.Zero, cancel);
        }
    }

    // A journal that cannot be read has its own alarm, and is no reason to stop publishing the state.
    private async Task<IReadOnlyList<LogEntry>> ReadAsync(CancellationToken cancel)
    {
        try
        {
            return await Task.Run(cursor.Next, cancel).WaitAsync(cancel);
        }
        catch (FailureException)
        {
            return [];
        }
    }

    private async Task PublishAsync(string leaf, string payload, bool retain, CancellationToken cancel)
    {
        using var limit = Limited(Patience, cancel);
        var result = await _client.PublishStringAsync($"{settings.Topic}/{leaf}", payload, MqttQualityOfServiceLevel.AtLeastOnce, retain, limit.Token);
        if (!result.IsSuccess)
        {
            throw new FailureException($"the broker refused a message on {settings.Topic}/{leaf}: {result.ReasonCode.Word()}");
        }
    }
}
