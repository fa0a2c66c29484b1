using EdgeRisk.Model.Settings;

namespace EdgeRisk.Service.Web;

/// <summary>What the command line tells the service.</summary>
internal sealed record ServiceOptions(string SiteFile, string DataFolder)
{
    /// <summary>Where the page listens; null leaves it to the site file and the default.</summary>
    public ListenAddress? Listen { get; init; }

    /// <summary>False keeps log entries off standard error, for the demo, which shows them in its own way.</summary>
    public bool SystemLog { get; init; } = true;
}
