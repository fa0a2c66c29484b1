using System.Threading.Channels;
using EdgeRisk.Field.Polling;

namespace EdgeRisk.Field.Mqtt.Connection;

/// <summary>
/// How much one connection takes from its broker. Beyond that it reads more slowly and drops nothing, because a value
/// that is sent only when it changes would keep its old state. Falling behind delays the broker's answer to a ping too.
/// </summary>
internal sealed class InflowLimits
{
    public const int LongestMessage = 256 * 1024;
    public const int MostMessagesASecond = 10_000;
    public const int MostBytesASecond = 8 * 1024 * 1024;

    // The MQTT client would queue without end.
    private const int MostUnhandled = 64;

    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    private readonly Channel<bool> _wasCut = Channel.CreateBounded<bool>(MostUnhandled);
    private TimeSpan _secondEndsAt;
    private int _messages;
    private long _bytes;
    private long _exceededUntil;

    /// <summary>The rate was exceeded in this second or the last.</summary>
    public bool Exceeded => Clock.Now.Ticks < Volatile.Read(ref _exceededUntil);

    /// <summary>Waits until another message may come in.</summary>
    public async ValueTask AdmitAsync(int length, CancellationToken cancel)
    {
        var full = _messages >= MostMessagesASecond || _bytes >= MostBytesASecond;
        if (full || Clock.Now >= _secondEndsAt)
        {
            Volatile.Write(ref _exceededUntil, full ? (_secondEndsAt + Second).Ticks : 0);
            await Task.Delay(Clock.Milliseconds(_secondEndsAt - Clock.Now), cancel);
            (_secondEndsAt, _messages, _bytes) = (Clock.Now + Second, 0, 0);
        }

        (_messages, _bytes) = (_messages + 1, _bytes + length);
        await _wasCut.Writer.WriteAsync(length > LongestMessage, cancel);
    }

    /// <summary>Call it once for each message, in order. False when that message was too long, and has been cut.</summary>
    public bool TakeNext() => _wasCut.Reader.TryRead(out var wasCut) && !wasCut;
}
