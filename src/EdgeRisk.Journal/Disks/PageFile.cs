using Microsoft.Win32.SafeHandles;

namespace EdgeRisk.Journal.Disks;

/// <summary>
/// The unbuffered stream that LiteDB is given instead of a file name. LiteDB uses it one whole page at a time. It writes even when
/// it only reads, and on its way out of an error, so a stream that is not <see cref="Writable"/> lets those writes fall away.
/// </summary>
/// <param name="file">Null for a file that does not exist, which reads as empty.</param>
/// <param name="isLog">The write-ahead log, as against the data file.</param>
internal sealed class PageFile(SafeFileHandle? file, Disk disk, bool isLog) : Stream
{
    public const int PageSize = 8192;

    private readonly byte[] _sealed = new byte[PageSize];

    // Half a page is what a full disk or a power cut left of a write that never counted.
    private long _length = file is null ? 0 : RandomAccess.GetLength(file) / PageSize * PageSize;

    public bool Writable { get; set; }

    /// <summary>Why a write failed. It tells a failing disk from a damaged file, whatever LiteDB makes of the error.</summary>
    public IOException? Failure { get; private set; }

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => true;

    public override long Length => _length;

    public override long Position { get; set; }

    /// <summary>The bytes as they are, sound or not.</summary>
    public void ReadAt(Span<byte> bytes, long offset)
    {
        if (offset + bytes.Length > _length || RandomAccess.Read(file!, bytes, offset) != bytes.Length)
        {
            throw new InvalidDataException("the file is cut short");
        }
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        ReadAt(buffer.AsSpan(offset, count), Position);
        if (!PageSeal.Holds(buffer.AsSpan(offset, count), isLog))
        {
            throw new InvalidDataException($"page {Position / PageSize} fails its checksum");
        }

        Position += count;
        return count;
    }

    public override void Write(byte[] buffer, int offset, int count)
    {
        Change(() =>
        {
            buffer.AsSpan(offset, count).CopyTo(_sealed);
            PageSeal.Apply(_sealed, isLog);
            disk.Write(file!, _sealed, Position);
            _length = Math.Max(_length, Position + count);
        });
        Position += count;
    }

    public override void SetLength(long value)
    {
        Change(() => disk.SetLength(file!, value));
        _length = value;
    }

    public void Sync() => Change(() => disk.Sync(file!));

    public override void Flush()
    {
        // A checkpoint flushes the data file just before it empties the log. The log is synced by the writer, after a commit.
        if (!isLog)
        {
            Sync();
        }
    }

    public override long Seek(long offset, SeekOrigin origin) =>
        Position = offset + origin switch { SeekOrigin.Begin => 0, SeekOrigin.Current => Position, _ => _length };

    private void Change(Action change)
    {
        try
        {
            if (Writable)
            {
                change();
            }
        }
        catch (Exception error) when (Disk.IsFault(error) || error is ArgumentOutOfRangeException)
        {
            // .NET reports a file that passes the process's size limit as an argument out of range.
            throw Failure = error as IOException ?? new IOException(error is ArgumentException ? "File too large" : error.Message, error);
        }
    }
}
