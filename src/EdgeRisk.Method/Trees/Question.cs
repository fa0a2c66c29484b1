namespace EdgeRisk.Method.Trees;

/// <summary>What a fork of a generic tree asks. Within one tree, a question is one event wherever it recurs.</summary>
internal enum Question
{
    RainOut,
    ImmediateIgnition,

    /// <summary>Immediate ignition, in the trees where pool and jet catch fire apart.</summary>
    PoolIgnition,
    JetIgnition,
    DelayedIgnition,
    Explosion,
    Bleve,
}
