using EdgeRisk.Core.Words;

namespace EdgeRisk.Core.Cascades;

internal sealed class CascadeTooLargeException(string why) : BadInputException(
    $"'domino' is too large to watch live: {why}; drop its least likely links, or tie fewer items to bow-ties");
