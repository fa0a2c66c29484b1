namespace EdgeRisk.Model.Zones;

/// <summary>The four ARAMIS classes of consequences, from slight injury to deaths outside the site.</summary>
internal enum ConsequenceClass : byte
{
    C1,
    C2,
    C3,
    C4,
}
