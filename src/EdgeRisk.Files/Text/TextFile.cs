using System.Security.Cryptography;
using EdgeRisk.Files.Problems;

namespace EdgeRisk.Files.Text;

/// <summary>A user's text file, however it was saved.</summary>
/// <param name="Text">Without a byte order mark, and with every line ending as <c>\n</c>.</param>
/// <param name="Sha256">Of the bytes on disk, in lower-case hex, as <c>sha256sum</c> prints it.</param>
internal sealed record TextFile(string Text, string Sha256)
{
    public static TextFile Read(string path, ProblemList problems, int mostBytes)
    {
        // One reading gives both the text and the hash, so they agree even if the file is being saved.
        using var file = InputFile.Open(path, mostBytes);
        using var bytes = InputFile.Copy(file, path, mostBytes);
        var encoding = TextEncoding.Detect(bytes, path, problems);
        var text = encoding.GetString(bytes.GetBuffer(), 0, (int)bytes.Length).TrimStart('\ufeff');
        bytes.Position = 0;
        return new TextFile(text.Replace("\r\n", "\n").Replace('\r', '\n'), Convert.ToHexStringLower(SHA256.HashData(bytes)));
    }
}
