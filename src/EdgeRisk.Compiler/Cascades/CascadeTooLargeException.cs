using EdgeRisk.Model.Words;

namespace EdgeRisk.Compiler.Cascades;

internal sealed class CascadeTooLargeException(string why) : BadInputException(
    $"'domino' is too large to watch live: {why}; drop its least likely links, or tie fewer items to bow-ties");
