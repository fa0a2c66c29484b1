namespace EdgeRisk.Method.Cascades;

internal enum Fire
{
    Jet,
    Pool,
}

/// <summary>PEC D.B.4, 4.3: a fire that is hot enough for long enough fails the equipment that it impinges on.</summary>
internal static class FireEscalation
{
    public const double LeastRadiationKwM2 = 37.5;

    public static TimeSpan LeastDuration(Fire fire) => TimeSpan.FromMinutes(fire == Fire.Jet ? 5 : 10);

    public static bool Escalates(Fire fire, double radiationKwM2, TimeSpan duration) => radiationKwM2 >= LeastRadiationKwM2 && duration >= LeastDuration(fire);

    /// <summary>The share of all compass directions in which a jet meets a round target. PEC gives no formula for its geometric probability.</summary>
    public static double JetImpingement(double distanceM, double targetDiameterM) =>
        distanceM <= targetDiameterM / 2 ? 1 : Math.Asin(targetDiameterM / 2 / distanceM) / Math.PI;
}
