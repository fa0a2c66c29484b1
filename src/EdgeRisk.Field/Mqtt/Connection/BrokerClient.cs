using EdgeRisk.Model.Settings;
using EdgeRisk.Model.Words;
using MQTTnet;
using MQTTnet.Adapter;
using MQTTnet.Formatter;

namespace EdgeRisk.Field.Mqtt.Connection;

/// <summary>Logs in to a broker with MQTT 5, whose replies say when it refuses something, or with 3.1.1 where it lacks that.</summary>
internal static class BrokerClient
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    // 3.1.1's "unacceptable protocol version", as the MQTT 5 decoder passes it on.
    private const MqttClientConnectResultCode OldRefusal = (MqttClientConnectResultCode)1;

    /// <param name="describe">Adds the client's id and last will.</param>
    /// <exception cref="FailureException">The broker refused. The library's and the system's errors pass through.</exception>
    public static async Task<IMqttClient> ConnectAsync(
        Broker broker, Action<MqttClientOptionsBuilder> describe, InflowLimits? limits, CancellationToken stop)
    {
        try
        {
            return await TryAsync(MqttProtocolVersion.V500) ?? await OldAsync();
        }
        catch (MqttConnectingFailedException) when (!stop.IsCancellationRequested)
        {
            // An old broker may just hang up, but so does a new one that is restarting. Ask again once it is known to be up.
            (await OldAsync()).Dispose();
        }

        try
        {
            return await TryAsync(MqttProtocolVersion.V500) ?? await OldAsync();
        }
        catch (MqttConnectingFailedException) when (!stop.IsCancellationRequested)
        {
            return await OldAsync();
        }

        Task<IMqttClient?> TryAsync(MqttProtocolVersion version)
        {
            var options = Options(broker, version, limits);
            describe(options);
            return LogInAsync(options.Build(), stop);
        }

        async Task<IMqttClient> OldAsync() =>
            await TryAsync(MqttProtocolVersion.V311) ?? throw new FailureException("the broker speaks neither MQTT 5 nor 3.1.1");
    }

    public static CancellationTokenSource Limited(TimeSpan patience, CancellationToken cancel)
    {
        var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        limit.CancelAfter(patience);
        return limit;
    }

    /// <summary>Why a connection failed, in words.</summary>
    public static string Explain(Broker broker, Exception error)
    {
        var cause = error.GetBaseException();
        return $"{broker.Address}: {(cause is OperationCanceledException ? "no answer" : PlainText.OneLine(cause.Message))}";
    }

    // The password is read anew, so that a changed one counts from the next connection.
    private static MqttClientOptionsBuilder Options(Broker broker, MqttProtocolVersion version, InflowLimits? limits)
    {
        var options = new MqttClientOptionsBuilder()
            .WithTcpServer(broker.Host, broker.Port)
            .WithStreamProvider(new BrokerTransport(broker, limits))
            .WithProtocolVersion(version)
            .WithKeepAlivePeriod(Patience)
            .WithTimeout(Patience);
        var password = broker.PasswordFile is { } file ? File.ReadAllText(file).TrimEnd('\r', '\n') : null;
        return broker.Username is { } name ? options.WithCredentials(name, password) : options;
    }

    /// <summary>Null when the broker says that it lacks this version.</summary>
    private static async Task<IMqttClient?> LogInAsync(MqttClientOptions options, CancellationToken stop)
    {
        var client = new MqttClientFactory().CreateMqttClient();
        MqttClientConnectResultCode? outcome = null;
        try
        {
            using var limit = Limited(Patience, stop);
            outcome = (await client.ConnectAsync(options, limit.Token)).ResultCode;
            return outcome switch
            {
                MqttClientConnectResultCode.Success => client,
                MqttClientConnectResultCode.UnsupportedProtocolVersion or OldRefusal => null,
                _ => throw new FailureException($"the broker refused the connection: {outcome.Value.Word()}"),
            };
        }
        finally
        {
            if (outcome != MqttClientConnectResultCode.Success)
            {
                client.Dispose();
            }
        }
    }
}
