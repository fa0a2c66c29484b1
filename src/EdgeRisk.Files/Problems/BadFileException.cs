using EdgeRisk.Model.Words;

namespace EdgeRisk.Files.Problems;

/// <summary>Everything that is wrong with a file, one problem a line.</summary>
internal sealed class BadFileException(IReadOnlyList<Problem> problems) : BadInputException(string.Join('\n', problems))
{
    public IReadOnlyList<Problem> Problems => problems;
}
