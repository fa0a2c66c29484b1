namespace EdgeRisk.Model.Signals;

internal enum Quality : byte
{
    Good,
    Bad,
    Stale,
}
