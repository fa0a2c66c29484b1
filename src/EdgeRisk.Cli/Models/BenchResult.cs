namespace EdgeRisk.Cli.Models;

/// <summary>What a model costs on this machine.</summary>
/// <param name="CompileMs">Reading and compiling, once.</param>
/// <param name="EvaluateNs">One evaluation, with every node recomputed.</param>
/// <param name="AllocatedBytes">By one evaluation.</param>
/// <param name="PeakMemoryBytes">The most that this process has held, compiling included.</param>
/// <param name="PollMs">The shortest time between two evaluations that the model must keep up with.</param>
internal sealed record BenchResult(double CompileMs, double EvaluateNs, long AllocatedBytes, int Nodes, long PeakMemoryBytes, double PollMs)
{
    /// <summary>The rest of a poll interval is left for rules, alarms, the page and the log.</summary>
    public const double MostOfAPoll = 0.1;

    public bool Fits => EvaluateNs / 1e6 <= PollMs * MostOfAPoll;
}
