using System.Text.RegularExpressions;
using EdgeRisk.Files.Yaml;
using EdgeRisk.Model.Settings;

namespace EdgeRisk.Files.Sites;

internal static partial class RetentionReader
{
    public static Retention Read(Node? node)
    {
        using var fields = node?.Fields();
        return new Retention(fields?["keep"]?.Duration(least: TimeSpan.FromDays(1)) ?? Retention.Default.Age, ReadSize(fields?["max-size"]) ?? Retention.Default.Bytes);
    }

    private static long? ReadSize(Node? node)
    {
        if (node?.Text() is not { } text)
        {
            return null;
        }

        var match = Size().Match(text);
        var bytes = match.Success ? double.Parse(match.Groups["number"].Value) * (match.Groups["giga"].Success ? 1 << 30 : 1 << 20) : 0;
        if (bytes < Retention.LeastBytes)
        {
            node.Error($"'max-size' must be a size of 1MB or more, such as 500MB or 2GB, but is '{text}'");
        }

        return (long)bytes;
    }

    [GeneratedRegex(@"^(?<number>[0-9]{1,6}(\.[0-9]{1,3})?) ?(M|(?<giga>G))i?B$", RegexOptions.IgnoreCase)]
    private static partial Regex Size();
}
