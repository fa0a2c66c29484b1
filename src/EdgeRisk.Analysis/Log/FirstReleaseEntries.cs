using System.Text.RegularExpressions;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Analysis.Log;

/// <summary>Release 0.1 logged some facts only in words. Its sentences can no longer change, so they can be read back.</summary>
internal static partial class FirstReleaseEntries
{
    public static double? JumpSecondsOf(LogEntry entry)
    {
        var match = ClockJump().Match(entry.Cause);
        return Duration.TryParse(match.Groups["amount"].Value, out var amount) ? (match.Groups["back"].Success ? -amount : amount).TotalSeconds : null;
    }

    [GeneratedRegex(@"^the clock jumped (?<amount>\S+) (?:ahead|(?<back>back));")]
    private static partial Regex ClockJump();
}
