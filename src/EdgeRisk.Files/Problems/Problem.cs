using EdgeRisk.Model.Words;

namespace EdgeRisk.Files.Problems;

/// <param name="Message">What is wrong, and what would mend it.</param>
internal sealed record Problem(Place Place, string Message, bool IsWarning = false)
{
    public override string ToString() => PlainText.OneLine($"{Place}: {(IsWarning ? "warning: " : "")}{Message}");
}
