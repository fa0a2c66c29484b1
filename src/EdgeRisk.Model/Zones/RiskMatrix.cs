namespace EdgeRisk.Model.Zones;

/// <summary>The site's policy: the zone edges of each class.</summary>
internal sealed class RiskMatrix(ZoneEdges[] byClass)
{
    public ZoneEdges this[ConsequenceClass consequence] => byClass[(int)consequence];
}
