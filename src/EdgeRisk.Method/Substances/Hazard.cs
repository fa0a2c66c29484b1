namespace EdgeRisk.Method.Substances;

/// <summary>What hazard phrases stand for in the method. It sets a reference mass and the phenomena that a tree keeps.</summary>
internal enum Hazard
{
    VeryToxic,
    Toxic,
    Oxidising,
    Explosive,
    ExtremelyExplosive,
    Flammable,
    HighlyFlammable,
    ExtremelyFlammable,
    Environment,
    ReactsWithWater,
    ToxicInFire,
}
