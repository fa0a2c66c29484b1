namespace EdgeRisk.Core.Signals;

internal enum Quality : byte
{
    Good,
    Bad,
    Stale,
}
