using EdgeRisk.Core.Compilation;
using EdgeRisk.Core.Words;

namespace EdgeRisk.Core.Alarms;

/// <summary>Something that can alarm.</summary>
internal sealed record AlarmPoint(AlarmKind Kind, string Subject, int SubjectNumber, AlarmSetting Setting)
{
    public string Id { get; } = $"{Kind.Word()}/{Subject}";
}

/// <summary>Numbers everything in a site that can alarm.</summary>
internal sealed class AlarmPoints
{
    private readonly int[] _firstOfKind;

    public AlarmPoints(RiskProgram program)
    {
        var points = new List<AlarmPoint>();
        _firstOfKind = new int[Enum.GetValues<AlarmKind>().Length];
        foreach (var kind in Enum.GetValues<AlarmKind>())
        {
            _firstOfKind[(int)kind] = points.Count;
            points.AddRange(SubjectsOf(kind, program).Select((subject, number) => new AlarmPoint(kind, subject, number, program.Site.Alarms.Settings[kind])));
        }

        All = [.. points];
    }

    public AlarmPoint[] All { get; }

    public int Of(AlarmKind kind, int subject) => _firstOfKind[(int)kind] + subject;

    private static IEnumerable<string> SubjectsOf(AlarmKind kind, RiskProgram program) => kind switch
    {
        AlarmKind.Red => program.Scenarios.Select(scenario => scenario.Id),
        AlarmKind.DeviceLost => program.Site.Wiring.Devices.Select(device => device.Id),
        AlarmKind.OverrideOverdue => program.Site.Barriers.Select(barrier => barrier.Id),
        AlarmKind.ServiceFault => Enum.GetValues<ServicePart>().Select(part => part.Word()),
        _ => program.Site.Detectors.Select(group => group.Id),
    };
}
