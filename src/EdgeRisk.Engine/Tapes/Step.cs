namespace EdgeRisk.Engine.Tapes;

/// <summary>The one operation of a tape, over slots: Target = A * B + C * D.</summary>
internal readonly record struct Step(int Target, int A, int B, int C, int D);
