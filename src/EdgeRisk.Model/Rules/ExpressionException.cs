using EdgeRisk.Model.Words;

namespace EdgeRisk.Model.Rules;

/// <summary>A mistake at an offset within a rule's text.</summary>
internal sealed class ExpressionException(int offset, string message) : BadInputException(message)
{
    public int Offset => offset;
}
