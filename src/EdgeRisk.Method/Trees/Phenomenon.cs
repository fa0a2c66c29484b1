using EdgeRisk.Model.Zones;
using static EdgeRisk.Model.Zones.ConsequenceClass;

namespace EdgeRisk.Method.Trees;

/// <summary>A dangerous phenomenon. ARAMIS has one DP6; here its three origins are apart, as different phrases keep them.</summary>
/// <param name="Class">The default when fully developed, or null when only the site can judge it.</param>
internal sealed record Phenomenon(string Id, string? Code, string Name, ConsequenceClass? Class)
{
    public static readonly Phenomenon PoolFire = new("pool-fire", "DP1", "pool fire", C2);
    public static readonly Phenomenon TankFire = new("tank-fire", "DP2", "tank fire", C1);
    public static readonly Phenomenon JetFire = new("jet-fire", "DP3", "jet fire", C2);
    public static readonly Phenomenon Vce = new("vce", "DP4", "vapour cloud explosion", C4);
    public static readonly Phenomenon FlashFire = new("flash-fire", "DP5", "flash fire", C3);
    public static readonly Phenomenon ToxicCloud = new("toxic-cloud", "DP6", "toxic cloud", C3);
    public static readonly Phenomenon ToxicSmoke = new("toxic-smoke", "DP6", "toxic smoke", C3);
    public static readonly Phenomenon ToxicFumes = new("toxic-fumes", "DP6", "toxic fumes from wetted solid", C3);
    public static readonly Phenomenon Fire = new("fire", "DP7", "fire", C2);
    public static readonly Phenomenon Missiles = new("missiles", "DP8", "missiles", C3);
    public static readonly Phenomenon Overpressure = new("overpressure", "DP9", "overpressure", C3);
    public static readonly Phenomenon Fireball = new("fireball", "DP10", "fireball", C4);
    public static readonly Phenomenon EnvironmentalDamage = new("environmental-damage", "DP11", "environmental damage", null);
    public static readonly Phenomenon DustExplosion = new("dust-explosion", "DP12", "dust explosion", C3);
    public static readonly Phenomenon Boilover = new("boilover", "DP13", "boilover", C3);

    // Vilchez's two outcomes that ARAMIS does not number. Both take the fireball's class.
    public static readonly Phenomenon Bleve = new("bleve", null, "BLEVE", C4);
    public static readonly Phenomenon CloudFire = new("cloud-fire", null, "cloud fire", C4);

    public static IReadOnlyList<Phenomenon> All { get; } =
    [
        PoolFire, TankFire, JetFire, Vce, FlashFire, ToxicCloud, ToxicSmoke, ToxicFumes, Fire, Missiles, Overpressure, Fireball,
        EnvironmentalDamage, DustExplosion, Boilover, Bleve, CloudFire,
    ];
}
