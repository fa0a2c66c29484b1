namespace EdgeRisk.Field.Mqtt.Connection;

/// <summary>
/// Applies the <see cref="InflowLimits"/> to a broker's packets before the MQTT client sets memory aside for them. One
/// that is too long is cut, so that its topic is still known. MQTT 5's own limit would have the broker drop it unseen.
/// </summary>
internal sealed class LimitedStream(Stream broker, InflowLimits limits) : Stream
{
    private const int Publish = 3;

    // A packet starts with its type, and its length in up to four groups of seven bits.
    private const int LongestHeader = 5;
    private const int MoreFollows = 0x80;

    private readonly BufferedStream _incoming = new(broker);
    private readonly byte[] _scratch = new byte[4096];
    private readonly Queue<byte> _header = new(LongestHeader);
    private int _toPass;
    private int _toSkip;

    public override bool CanRead => true;

    public override bool CanWrite => true;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        if (_header.Count == 0 && _toPass == 0)
        {
            await BeginPacketAsync(cancellationToken);
        }

        if (_header.TryDequeue(out var next))
        {
            buffer.Span[0] = next;
            return 1;
        }

        var count = await _incoming.ReadAsync(buffer[..Math.Min(buffer.Length, _toPass)], cancellationToken);
        _toPass -= count;
        return count;
    }

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default) =>
        broker.WriteAsync(buffer, cancellationToken);

    public override void Flush() => broker.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        broker.Dispose();
        base.Dispose(disposing);
    }

    private async ValueTask BeginPacketAsync(CancellationToken cancel)
    {
        while (_toSkip > 0)
        {
            var count = Math.Min(_toSkip, _scratch.Length);
            await _incoming.ReadExactlyAsync(_scratch.AsMemory(0, count), cancel);
            _toSkip -= count;
        }

        var type = await NextByteAsync(cancel);
        var length = await ReadLengthAsync(cancel);
        if (type >> 4 == Publish)
        {
            await limits.AdmitAsync(length, cancel);
        }

        _toPass = Math.Min(length, InflowLimits.LongestMessage);
        _toSkip = length - _toPass;
        _header.Enqueue(type);
        var rest = _toPass;
        for (; rest >= MoreFollows; rest >>= 7)
        {
            _header.Enqueue((byte)(rest | MoreFollows));
        }

        _header.Enqueue((byte)rest);
    }

    private async ValueTask<int> ReadLengthAsync(CancellationToken cancel)
    {
        var length = 0;
        for (var group = 0; group < LongestHeader - 1; group++)
        {
            var next = await NextByteAsync(cancel);
            length |= (next & ~MoreFollows) << (7 * group);
            if (next < MoreFollows)
            {
                return length;
            }
        }

        throw new IOException("what it sends is not MQTT");
    }

    private async ValueTask<byte> NextByteAsync(CancellationToken cancel) =>
        await _incoming.ReadAsync(_scratch.AsMemory(0, 1), cancel) == 1 ? _scratch[0] : throw new IOException("the broker closed the connection");
}
