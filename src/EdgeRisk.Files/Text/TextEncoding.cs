using System.Buffers;
using System.Text;
using EdgeRisk.Files.Problems;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Files.Text;

/// <summary>Finds how a file's text is encoded. It looks at every byte, so that decoding cannot fail or guess later.</summary>
internal static class TextEncoding
{
    private const int Chunk = 1 << 16;

    // Western words have accents here and there. Cyrillic, Greek or Japanese in an old code page has whole runs of high bytes.
    private const int LongestWesternRun = 3;

    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public static Encoding Detect(Stream file, string path, ProblemList problems)
    {
        var buffer = new byte[4096];
        var head = buffer.AsSpan(0, file.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));
        file.Position = 0;
        if (head is [0x50, 0x4b, 3, 4, ..] or [0xd0, 0xcf, 0x11, 0xe0, ..])
        {
            throw new BadInputException($"{path} is a workbook, a document or an archive, not text; save it as CSV or plain text");
        }

        if (Wide(head) is not { } wide)
        {
            return Narrow(file, path, problems, marked: head is [0xef, 0xbb, 0xbf, ..]);
        }

        CheckWide(file, wide, path);
        return wide;
    }

    private static Encoding? Wide(ReadOnlySpan<byte> head)
    {
        // Without a mark, UTF-16 shows in its spaces, digits and line ends: each has a zero byte, always on the same side.
        Span<int> zeros = [0, 0];
        for (var i = 0; i < head.Length; i++)
        {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }

        bool Mostly(int these, int others, int bytes) => these > bytes / 16 && these > 4 * others;
        return head switch
        {
            [0xff, 0xfe, 0, 0, ..] => new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true),
            [0, 0, 0xfe, 0xff, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true),
            [0xff, 0xfe, ..] => Utf16(bigEndian: false),
            [0xfe, 0xff, ..] => Utf16(bigEndian: true),
            _ when Mostly(zeros[1], zeros[0], head.Length) => Utf16(bigEndian: false),
            _ when Mostly(zeros[0], zeros[1], head.Length) => Utf16(bigEndian: true),
            _ => null,
        };
    }

    private static UnicodeEncoding Utf16(bool bigEndian) => new(bigEndian, byteOrderMark: true, throwOnInvalidBytes: true);

    private static void CheckWide(Stream file, Encoding encoding, string path)
    {
        var decoder = encoding.GetDecoder();
        var (bytes, text) = (new byte[Chunk], new char[Chunk]);
        try
        {
            for (var count = -1; count != 0;)
            {
                count = file.Read(bytes);
                if (text.AsSpan(0, decoder.GetChars(bytes.AsSpan(0, count), text, flush: count == 0)).ContainsAnyInRange('\0', '\b'))
                {
                    throw Binary(path);
                }
            }
        }
        catch (DecoderFallbackException)
        {
            throw new BadInputException($"{path} starts as {encoding.WebName.ToUpperInvariant()} but is damaged or cut short; save it again as UTF-8");
        }
    }

    private static Encoding Narrow(Stream file, string path, ProblemList problems, bool marked)
    {
        var buffer = new byte[Chunk];
        var (line, column, run, longestRun, kept) = (1, 1, 0, 0, 0);
        long sound = 0, stray = 0;
        Place? first = null;
        for (var last = false; !last;)
        {
            var count = file.Read(buffer.AsSpan(kept));
            last = count == 0;
            var rest = buffer.AsSpan(0, kept + count);
            if (rest.ContainsAnyInRange((byte)0, (byte)8))
            {
                throw Binary(path);
            }

            while (!rest.IsEmpty && Rune.DecodeFromUtf8(rest, out var rune, out var length) is var status && (last || status != OperationStatus.NeedMoreData))
            {
                if (status != OperationStatus.Done)
                {
                    first ??= new Place(path, line, column);
                    stray++;
                }

                sound += status == OperationStatus.Done && length > 1 ? 1 : 0;
                run = rune.IsAscii ? 0 : run + length;
                longestRun = Math.Max(longestRun, run);
                (line, column) = rune.Value == '\n' ? (line + 1, 1) : (line, column + 1);
                rest = rest[length..];
            }

            // A character that the chunk cut in two.
            rest.CopyTo(buffer);
            kept = rest.Length;
        }

        if (first is not { } place)
        {
            return Encoding.UTF8;
        }

        if (marked || sound >= stray)
        {
            throw problems.Fatal(place, "the file is UTF-8, but this character is not; type it again and save the file as UTF-8");
        }

        if (longestRun > LongestWesternRun)
        {
            throw problems.Fatal(place, "the file is neither UTF-8 nor Western text, and does not say which code page it uses; save it as UTF-8");
        }

        problems.Warn(place, "this character is not UTF-8, so the file was read as Windows-1252; save it as UTF-8 to be sure");
        return Windows1252;
    }

    private static BadInputException Binary(string path) => new($"{path} is a binary file, not text; save it as plain text (UTF-8)");
}
