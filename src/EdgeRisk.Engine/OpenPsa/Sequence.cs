using EdgeRisk.Engine.Formulas;

namespace EdgeRisk.Engine.OpenPsa;

/// <summary>An end of an event tree. Its probability is that of <paramref name="Gate"/> times <paramref name="Factor"/>.</summary>
internal sealed record Sequence(string InitiatingEvent, string Id, Gate Gate, double Factor);
