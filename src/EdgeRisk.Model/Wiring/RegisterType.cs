namespace EdgeRisk.Model.Wiring;

internal enum RegisterType
{
    Uint16,
    Int16,
    Uint32,
    Int32,
    Float32,
    Float64,
}
