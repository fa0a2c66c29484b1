using System.Text.RegularExpressions;
using EdgeRisk.Files.Problems;
using EdgeRisk.Files.Sites.Ids;
using EdgeRisk.Files.Sites.Wiring;
using EdgeRisk.Files.Text;
using EdgeRisk.Files.Yaml;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Files.Sites;

/// <summary>
/// Gets the outputs from a site file that may be half edited, since they must reach their alarm state all the same.
/// An output or device with a mistake of its own is left out: a guess could write to the wrong coil.
/// </summary>
internal static partial class OutputSalvage
{
    /// <summary>The sound devices and outputs, and the mistakes in the others.</summary>
    /// <exception cref="BadFileException">Not even these two sections can be read.</exception>
    public static (FieldWiring Wiring, IReadOnlyList<Problem> Mistakes) Load(string path)
    {
        var text = TextFile.Read(path, new ProblemList(), SiteFile.MostBytes).Text;
        try
        {
            return Read(text, path);
        }
        catch (BadFileException) when (SectionStart().IsMatch(text))
        {
            return Read(WithoutOtherSections(text), path);
        }
    }

    private static (FieldWiring, IReadOnlyList<Problem>) Read(string text, string path)
    {
        var problems = new ProblemList();
        var site = YamlDocument.Parse(text, path, problems).Fields();
        problems.ThrowIfErrors();
        var deviceNames = new Names("device", site["devices"]);
        var outputNames = new Names("output", site["outputs"]);
        var devices = Sound(deviceNames, problems, entry =>
        {
            using var fields = entry.Value.Fields();
            return DeviceReader.Read(entry.Name, fields);
        });
        var links = devices.ToDictionary(device => device.Id, device => device.Link);
        var terminals = new Terminals();
        var outputs = Sound(outputNames, problems, entry => OutputReader.Read(entry, deviceNames, links, terminals));
        var allSalvaged = site["outputs"] is null or { IsEmpty: true } || outputs.Count == site["outputs"]!.Entries?.Count;
        return (new FieldWiring(devices, [], outputs), allSalvaged ? [] : [.. problems.InFileOrder.Where(problem => !problem.IsWarning)]);
    }

    private static List<T> Sound<T>(Names section, ProblemList problems, Func<Entry, T?> read)
    {
        List<T> sound = [];
        foreach (var entry in section.Entries)
        {
            var before = problems.ErrorCount;
            if (read(entry) is { } item && problems.ErrorCount == before)
            {
                sound.Add(item);
            }
        }

        return sound;
    }

    // Lines are emptied, not removed, so that messages still give the right place.
    private static string WithoutOtherSections(string text)
    {
        var lines = text.Split('\n');
        var wanted = false;
        for (var i = 0; i < lines.Length; i++)
        {
            if (lines[i] is [not (' ' or '\t' or '\r' or '#' or '}'), ..])
            {
                wanted = SectionStart().IsMatch(lines[i]);
            }

            lines[i] = wanted ? lines[i] : "";
        }

        return string.Join('\n', lines);
    }

    [GeneratedRegex("^(devices|outputs) *:", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex SectionStart();
}
