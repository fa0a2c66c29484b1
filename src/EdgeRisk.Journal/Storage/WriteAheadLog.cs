using System.Buffers.Binary;
using EdgeRisk.Journal.Disks;

namespace EdgeRisk.Journal.Storage;

/// <summary>What LiteDB's write-ahead log holds. LiteDB trusts this file blindly, so it is looked over first.</summary>
/// <param name="Length">Up to the end of the last whole commit.</param>
/// <param name="Pages">Where the newest copy of each page lies.</param>
internal sealed record WriteAheadLog(long Length, IReadOnlyDictionary<long, long> Pages)
{
    private const int HeaderSize = 32;
    private const int TypeAt = 4;
    private const int LastType = 4;
    private const int EndsCommitAt = 18;

    public static WriteAheadLog Read(PageFile log, long dataLength)
    {
        var (pages, open) = (new Dictionary<long, long>(), new List<(long Page, long Offset)>());
        var (length, blank) = (0L, false);
        var bytes = new byte[PageFile.PageSize];
        for (var offset = 0L; offset < log.Length; offset += PageFile.PageSize)
        {
            log.ReadAt(bytes, offset);
            var header = bytes.AsSpan(0, HeaderSize);
            long page = BinaryPrimitives.ReadUInt32LittleEndian(header);
            // Blank pages at the end are a write that a power cut interrupted. Before a commit's end they are a hole in it.
            var written = header.ContainsAnyExcept((byte)0);
            blank |= !written;
            if ((written && !PageSeal.Holds(bytes, inLog: true))
                || header[TypeAt] > LastType || header[EndsCommitAt] > (blank ? 0 : 1) || page * PageFile.PageSize > dataLength + log.Length)
            {
                throw new DamageException($"page {offset / PageFile.PageSize} of the write-ahead log is not sound");
            }

            open.Add((page, offset));
            if (header[EndsCommitAt] == 1)
            {
                open.ForEach(copy => pages[copy.Page] = copy.Offset);
                open.Clear();
                length = offset + PageFile.PageSize;
            }
        }

        return new WriteAheadLog(length, pages);
    }

    /// <summary>A page as a checkpoint would put it in the data file.</summary>
    public byte[] Settled(PageFile log, long page)
    {
        var bytes = new byte[PageFile.PageSize];
        log.ReadAt(bytes, Pages[page]);
        bytes[EndsCommitAt] = 0;
        PageSeal.Apply(bytes, inLog: false);
        return bytes;
    }
}
