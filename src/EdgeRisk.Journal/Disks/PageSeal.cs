using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;

namespace EdgeRisk.Journal.Disks;

/// <summary>
/// A checksum on each page, so that LiteDB never sees a damaged one: a changed pointer can send it round a loop for ever.
/// It lies where LiteDB does not look, so its own tools still read the files. In the data file that is the page's transaction
/// number; the write-ahead log needs that number, and has only the last byte of the page's header to spare.
/// </summary>
internal static class PageSeal
{
    private const int TransactionAt = 14;
    private const int SpareAt = 31;

    public static void Apply(Span<byte> page, bool inLog)
    {
        var crc = Of(page, inLog);
        if (inLog)
        {
            page[SpareAt] = (byte)crc;
        }
        else
        {
            BinaryPrimitives.WriteUInt32LittleEndian(page[TransactionAt..], crc);
        }
    }

    public static bool Holds(ReadOnlySpan<byte> page, bool inLog) =>
        inLog ? page[SpareAt] == (byte)Of(page, inLog) : BinaryPrimitives.ReadUInt32LittleEndian(page[TransactionAt..]) == Of(page, inLog);

    private static uint Of(ReadOnlySpan<byte> page, bool inLog)
    {
        var crc = uint.MaxValue;
        for (var at = 0; at < SpareAt; at++)
        {
            crc = !inLog && at is >= TransactionAt and < TransactionAt + sizeof(uint) ? crc : BitOperations.Crc32C(crc, page[at]);
        }

        foreach (var word in MemoryMarshal.Cast<byte, ulong>(page[(SpareAt + 1)..]))
        {
            crc = BitOperations.Crc32C(crc, word);
        }

        return crc;
    }
}
