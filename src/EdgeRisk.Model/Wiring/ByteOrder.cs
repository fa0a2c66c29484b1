namespace EdgeRisk.Model.Wiring;

/// <summary>The bytes of a value as they come over the wire, A being the most significant.</summary>
internal enum ByteOrder
{
    Abcd,
    Cdab,
    Badc,
    Dcba,
}
