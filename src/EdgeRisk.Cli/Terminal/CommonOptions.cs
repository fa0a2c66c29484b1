using System.CommandLine;

namespace EdgeRisk.Cli.Terminal;

/// <summary>Arguments and options that read the same in every command.</summary>
internal static class CommonOptions
{
    private const string InstalledData = "/var/lib/edgerisk";

    public static Argument<string> Site() => new("SITE") { Description = "The site file (YAML)" };

    public static Option<bool> Json() => new("--json") { Description = "Print JSON, for programs" };

    public static Option<string> Data() => new("--data")
    {
        Description = "The service's data folder; $EDGERISK_DATA sets the default",
        HelpName = "DIR",
        DefaultValueFactory = _ => Environment.GetEnvironmentVariable("EDGERISK_DATA") is { Length: > 0 } folder ? folder : InstalledData,
    };
}
