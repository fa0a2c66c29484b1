using EdgeRisk.Analysis.Status;
using EdgeRisk.Scan.Time;

namespace EdgeRisk.Simulation.Running;

/// <summary>Puts a known fault back from the outside, to show that its checker can fail.</summary>
internal static class Sabotage
{
    public static void AfterScan(KnownFault fault, Controller controller, MemoryJournal journal, View? before, Moment now)
    {
    }

    public static void BeforeStart(KnownFault fault, MemoryJournal journal)
    {
    }

    public static SiteStatus Shown(KnownFault fault, SiteStatus status) => status;
}
