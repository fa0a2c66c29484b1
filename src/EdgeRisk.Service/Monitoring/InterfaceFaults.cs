namespace EdgeRisk.Service.Monitoring;

/// <summary>What is wrong with the socket, the page, the DCS server and MQTT. Together they are one service fault.</summary>
internal sealed class InterfaceFaults
{
    private readonly SortedDictionary<string, string> _problems = new(StringComparer.Ordinal);
    private volatile string? _summary;

    /// <summary>For the scan: reading it takes no lock.</summary>
    public string? Summary => _summary;

    /// <param name="problem">Null when the interface works.</param>
    public void Report(string name, string? problem)
    {
        lock (_problems)
        {
            _problems.Remove(name);
            if (problem is not null)
            {
                _problems[name] = problem;
            }

            _summary = _problems.Count == 0 ? null : string.Join("; ", _problems.Select(fault => $"{fault.Key}: {fault.Value}"));
        }
    }
}
