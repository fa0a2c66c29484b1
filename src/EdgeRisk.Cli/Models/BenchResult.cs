namespace EdgeRisk.Cli.Models;

/// <summary>What a model costs on this machine.</summary>
/// <param name="CompileMs">Reading and compiling, once.</param>
/// <param name="EvaluateNs">One evaluation, with every node recomputed.</param>
/// <param name="AllocatedBytes">By one evaluation.</param>
internal sealed record BenchResult(double CompileMs, double EvaluateNs, long AllocatedBytes, int Nodes);
