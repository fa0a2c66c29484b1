using EdgeRisk.Core.Words;

namespace EdgeRisk.Core.Cascades;

internal sealed class CascadeTooLargeException(int mostSteps) : BadInputException(
    $"'domino' is too large to watch live: it outgrows the limit of {mostSteps:N0} steps a scan; drop its least likely links, or let fewer items feed bow-ties");
