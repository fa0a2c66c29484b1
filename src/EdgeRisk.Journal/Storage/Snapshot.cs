using EdgeRisk.Journal.Disks;

namespace EdgeRisk.Journal.Storage;

/// <summary>The journal at one moment, as a single file. It is right only while no checkpoint changes the data file.</summary>
internal sealed class Snapshot
{
    private readonly Dictionary<long, byte[]> _unsettled;

    public Snapshot(Database database) => (_unsettled, Length) = database.Unsettled();

    public long Length { get; }

    /// <summary>Fills a buffer of whole pages, or less of it at the end, and gives the number of bytes.</summary>
    public int Read(Database database, Memory<byte> buffer, long offset)
    {
        var count = (int)Math.Min(buffer.Length, Length - offset);
        for (var done = 0; done < count; done += PageFile.PageSize)
        {
            var page = buffer.Slice(done, PageFile.PageSize);
            if (_unsettled.TryGetValue((offset + done) / PageFile.PageSize, out var newer))
            {
                newer.CopyTo(page);
            }
            else
            {
                database.ReadData(page, offset + done);
            }
        }

        return count;
    }
}
