using EdgeRisk.Compiler;
using EdgeRisk.Model.Alarms;
using EdgeRisk.Model.Points;
using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Zones;
using EdgeRisk.Scan.State.Facts;
using EdgeRisk.Scan.Time;

namespace EdgeRisk.Scan.State;

/// <summary>Everything that a scan knows, as flat arrays in the program's numbering. The scan owns one; readers get copies.</summary>
internal sealed class ScanState(RiskProgram program, AlarmPoints alarmPoints)
{
    public RiskProgram Program => program;

    public AlarmPoints AlarmPoints => alarmPoints;

    public Moment Now { get; set; }

    public long Scans { get; set; }

    /// <summary>Rises with every scan that changed more than a reading.</summary>
    public long Version { get; set; }

    public Zone Zone { get; set; }

    public TimeSpan ZoneSince { get; set; }

    public Annunciators Demand { get; set; }

    public DeviceState[] Devices { get; } = new DeviceState[program.Site.Wiring.Devices.Count];

    public string?[] DeviceProblems { get; } = new string?[program.Site.Wiring.Devices.Count];

    public Reading[] Readings { get; } = [.. Enumerable.Repeat(Reading.Missing(SignalFault.NeverRead), program.Signals.Count)];

    public GasState[] Gas { get; } = new GasState[program.Site.Detectors.Count];

    public RuleState[] Rules { get; } = new RuleState[program.Rules.Length];

    public FactSheet Facts { get; } = new(program.Site);

    public bool[] TestOverdue { get; } = new bool[program.Site.Barriers.Count];

    public double[] Factors { get; } = program.DesignFactors();

    public double[] Frequencies { get; } = new double[program.Scenarios.Length];

    public Zone[] Zones { get; } = new Zone[program.Scenarios.Length];

    public Alarm[] Alarms { get; } = new Alarm[alarmPoints.All.Length];

    /// <summary>By <see cref="ServicePart"/>.</summary>
    public string?[] Faults { get; } = new string?[Enum.GetValues<ServicePart>().Length];

    /// <summary>When a barrier was last proof-tested, by the site file or by a record.</summary>
    public DateTimeOffset? LastTest(int barrier) =>
        program.Site.Barriers[barrier].ProofTest?.Last is { } listed && !(Facts.Tests[barrier]?.At > listed) ? listed : Facts.Tests[barrier]?.At;

    public void CopyTo(ScanState other)
    {
        (other.Now, other.Scans, other.Zone, other.ZoneSince, other.Demand) = (Now, Scans, Zone, ZoneSince, Demand);
        Copy(Readings, other.Readings);
        Copy(DeviceProblems, other.DeviceProblems);
        if (other.Version == Version)
        {
            return;
        }

        other.Version = Version;
        Copy(Devices, other.Devices);
        Copy(Gas, other.Gas);
        Copy(Rules, other.Rules);
        Facts.CopyTo(other.Facts);
        Copy(TestOverdue, other.TestOverdue);
        Copy(Factors, other.Factors);
        Copy(Frequencies, other.Frequencies);
        Copy(Zones, other.Zones);
        Copy(Alarms, other.Alarms);
        Copy(Faults, other.Faults);
    }

    public ScanState Clone()
    {
        var clone = new ScanState(program, alarmPoints) { Version = -1 };
        CopyTo(clone);
        return clone;
    }

    private static void Copy<T>(T[] from, T[] to) => Array.Copy(from, to, from.Length);
}
