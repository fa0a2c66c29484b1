using EdgeRisk.Field.Polling;

namespace EdgeRisk.Field.Modbus.Channels;

/// <summary>The bytes of one bus. Disposing closes it, and it can be opened again. Every failure is a <see cref="LinkException"/>.</summary>
internal interface IChannel : IDisposable
{
    bool IsOpen { get; }

    /// <summary>How long one byte takes on the wire, or zero where that is not known.</summary>
    TimeSpan ByteTime { get; }

    void Open(Deadline deadline);

    void Send(ReadOnlySpan<byte> bytes);

    /// <summary>Gives 0 when nothing came within <paramref name="wait"/>.</summary>
    int Receive(Span<byte> buffer, TimeSpan wait);
}

/// <summary>The far end closed the connection, or the adapter went away.</summary>
internal sealed class ChannelLostException(string message, Exception? cause = null) : LinkException(message, cause);
