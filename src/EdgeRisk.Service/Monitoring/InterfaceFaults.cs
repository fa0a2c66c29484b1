namespace EdgeRisk.Service.Monitoring;

/// <summary>What is wrong with the socket, the page, the DCS server and MQTT. They share one alarm, and each failure sounds it.</summary>
internal sealed class InterfaceFaults
{
    // In the order in which they are started, so each has the same bit in every run.
    private readonly OrderedDictionary<string, string?> _problems = [];
    private volatile PartFault? _fault;

    /// <summary>For the scan: reading it takes no lock.</summary>
    public PartFault? Fault => _fault;

    /// <param name="problem">Null when the interface works.</param>
    public void Report(string name, string? problem)
    {
        lock (_problems)
        {
            _problems[name] = problem;
            var failing = _problems.Index().Where(entry => entry.Item.Value is not null).ToList();
            var summary = string.Join("; ", failing.Select(entry => $"{entry.Item.Key}: {entry.Item.Value}"));
            _fault = failing.Count == 0 ? null : new PartFault(summary, (ushort)failing.Sum(entry => 1 << entry.Index));
        }
    }
}

/// <param name="Sources">A bit for each thing that has failed.</param>
internal sealed record PartFault(string Problem, ushort Sources);
