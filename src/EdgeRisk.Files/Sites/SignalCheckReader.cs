using EdgeRisk.Files.Sites.Ids;
using EdgeRisk.Files.Sites.References;
using EdgeRisk.Files.Yaml;
using EdgeRisk.Model.Detectors;
using EdgeRisk.Model.Rules;
using EdgeRisk.Model.Signals;

namespace EdgeRisk.Files.Sites;

/// <summary>Reads a signal's <c>valid-when</c>, <c>heartbeat</c> and <c>frozen</c>.</summary>
internal sealed class SignalCheckReader(SiteNames names)
{
    private static readonly TimeSpan Shortest = TimeSpan.FromMilliseconds(100);

    private readonly Dictionary<string, (Node Place, SignalCheck Check)> _checks = [];

    public void Read(string signal, Fields fields)
    {
        var check = new SignalCheck(signal)
        {
            ValidWhen = RuleReader.ReadTest(fields["valid-when"], names),
            Heartbeat = ReadHeartbeat(fields["heartbeat"]),
            Frozen = fields["frozen"]?.Duration(Shortest),
        };
        if (check != new SignalCheck(signal))
        {
            _checks[signal] = (fields["valid-when"] ?? fields["heartbeat"] ?? fields.Block, check);
        }
    }

    /// <summary>A status signal is judged before the signals that it vouches for.</summary>
    public IReadOnlyList<SignalCheck> InOrder(IReadOnlyList<DetectorGroup> detectors)
    {
        var groups = detectors.ToDictionary(group => group.Id, group => group.Signals);
        var graph = _checks.ToDictionary(check => check.Key, check => (check.Value.Place, (IReadOnlyList<string>)[.. Reads(check.Value.Check).Where(id => id != check.Key)]));
        return [.. new DependencyOrder(graph, "depends for its quality on").Sort().Select(id => _checks[id].Check)];

        IEnumerable<string> Reads(SignalCheck check) => (check.ValidWhen?.Terms ?? [])
            .SelectMany(term => term.Operation == Operation.Healthy ? groups[term.Name!] : [term.Name!])
            .Append(check.Heartbeat?.Signal)
            .OfType<string>();
    }

    private (string, TimeSpan)? ReadHeartbeat(Node? node)
    {
        using var fields = node?.Fields();
        return (names.Signals.Resolve(fields?.Required("signal")), fields?.Required("within")?.Duration(Shortest)) is ({ } signal, { } within) ? (signal, within) : null;
    }
}
