using System.Buffers;
using System.Security.Cryptography;
using System.Threading.Channels;
using EdgeRisk.Field.Mqtt.Connection;
using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Settings;
using EdgeRisk.Model.Wiring;
using EdgeRisk.Model.Words;
using EdgeRisk.Scan.Time;
using MQTTnet;

namespace EdgeRisk.Field.Mqtt;

/// <summary>Keeps one device's topics subscribed to, for ever. It runs on the thread pool and publishes nothing.</summary>
internal sealed class Subscription(Device device, Broker broker, string[] topics, TimeProvider time, Action arrived) : IDisposable
{
    private const int MostWaiting = 64;
    private const int TopicsARequest = 50;

    private static readonly TimeSpan LongestRetry = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LeastPatience = TimeSpan.FromSeconds(2);

    private readonly Channel<BrokerEvent> _events = Channel.CreateBounded<BrokerEvent>(MostWaiting);
    private readonly CancellationTokenSource _stop = new();
    private volatile bool _wantsRetained;
    private volatile InflowLimits? _limits;
    private Task? _running;

    public ChannelReader<BrokerEvent> Events => _events.Reader;

    /// <summary>Says so while the messages come faster than they are taken.</summary>
    public string? Flood => _limits?.Exceeded == true ? Flooded() : null;

    // Once the readings are stale, a new connection is the better hope.
    private TimeSpan Patience => Clock.Earlier(Clock.Later(device.Stale, LeastPatience), BrokerClient.Patience);

    public void Start() => _running ??= Task.Run(RunAsync);

    /// <summary>Has the broker send its retained values again.</summary>
    public void AskForRetained() => _wantsRetained = true;

    public void Dispose() => _stop.Cancel();

    // An id of its own for each connection, so that neither probe nor another controller throws the service off the broker.
    private static void Describe(MqttClientOptionsBuilder options) =>
        options.WithClientId($"edgerisk{RandomNumberGenerator.GetHexString(15, lowercase: true)}");

    private async Task RunAsync()
    {
        while (!_stop.IsCancellationRequested)
        {
            var limits = _limits = new InflowLimits();
            try
            {
                await ListenAsync(limits);
            }
            catch (Exception error) when (!_stop.IsCancellationRequested)
            {
                var problem = Flood ?? BrokerClient.Explain(broker, error);
                await TellAsync(new BrokerEvent.Lost(problem), _stop.Token);
                await Task.Delay(Clock.Earlier(device.Stale / 4, LongestRetry), _stop.Token);
            }
        }
    }

    private async Task ListenAsync(InflowLimits limits)
    {
        using var client = await BrokerClient.ConnectAsync(broker, Describe, limits, _stop.Token);
        using var connection = CancellationTokenSource.CreateLinkedTokenSource(_stop.Token);
        var ended = connection.Token;
        client.ApplicationMessageReceivedAsync += received => TellAsync(MessageOf(received.ApplicationMessage, limits), ended);
        try
        {
            for (_wantsRetained = true; ; await Task.Delay(device.Poll, ended))
            {
                if (Interlocked.Exchange(ref _wantsRetained, false))
                {
                    await SubscribeAsync(client, ended);
                }

                await PingAsync(client, ended);
            }
        }
        finally
        {
            // No message of this connection may come after the news of its loss.
            await connection.CancelAsync();
        }
    }

    // At QoS 0, since a broker may hold back other messages and still answer the ping behind them.
    private async Task SubscribeAsync(IMqttClient client, CancellationToken ended)
    {
        foreach (var some in topics.Chunk(TopicsARequest))
        {
            var filters = some.Select(topic => new MqttTopicFilterBuilder().WithTopic(topic).Build());
            var request = new MqttClientSubscribeOptions { TopicFilters = [.. filters] };
            using var limit = BrokerClient.Limited(Patience, ended);
            var result = await client.SubscribeAsync(request, limit.Token);
            foreach (var refused in result.Items.Where(item => item.ResultCode > MqttClientSubscribeResultCode.GrantedQoS2))
            {
                await TellAsync(new BrokerEvent.Refused(refused.TopicFilter.Topic), ended);
            }
        }
    }

    private async Task PingAsync(IMqttClient client, CancellationToken ended)
    {
        if (!client.IsConnected)
        {
            throw new FailureException("the connection was lost");
        }

        var sentAt = time.Monotonic();
        using var limit = BrokerClient.Limited(Patience, ended);
        await client.PingAsync(limit.Token);
        await TellAsync(new BrokerEvent.CaughtUp(sentAt), ended);
    }

    private BrokerEvent.Message MessageOf(MqttApplicationMessage message, InflowLimits limits) =>
        new(message.Topic, limits.TakeNext() ? message.Payload.ToArray() : null, message.Retain, time.Monotonic());

    private async Task TellAsync(BrokerEvent news, CancellationToken cancel)
    {
        await _events.Writer.WriteAsync(news, cancel);
        arrived();
    }

    private string Flooded() => $"{broker.Address} sends more than {InflowLimits.MostMessagesASecond} messages "
        + $"or {InflowLimits.MostBytesASecond >> 20} MB a second on these topics";
}
