using System.Buffers.Binary;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Journal.Storage;

/// <summary>The format's number is LiteDB's user version. It is read from the bytes, as a later LiteDB's file may not open at all.</summary>
internal static class JournalFormat
{
    public const int Current = 1;

    private const int SignatureAt = 32;
    private const int LiteVersionAt = 59;
    private const int LiteVersion = 7;
    private const int UserVersionAt = 76;

    public static void RefuseNewer(string path)
    {
        Span<byte> header = stackalloc byte[UserVersionAt + sizeof(int)];
        using var file = File.OpenRead(path);
        if (file.ReadAtLeast(header, header.Length, throwOnEndOfStream: false) == header.Length)
        {
            RefuseNewer(header, path);
        }
    }

    public static void RefuseNewer(ReadOnlySpan<byte> header, string path)
    {
        // A wild number is damage, which must not keep the service from starting.
        var format = BinaryPrimitives.ReadInt32LittleEndian(header[UserVersionAt..]);
        if (header[SignatureAt..].StartsWith("** This is a LiteDB file **"u8) && header[LiteVersionAt] >= LiteVersion && format is > Current and <= ushort.MaxValue)
        {
            throw new FailureException(
                $"{path} was written by a newer EdgeRisk (journal format {format}; this release reads {Current}); install that release, or use another folder with --data");
        }
    }
}
