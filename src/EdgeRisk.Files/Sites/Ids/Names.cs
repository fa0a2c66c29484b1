using EdgeRisk.Files.Yaml;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Files.Sites.Ids;

/// <summary>One section of a site file whose keys are ids, such as <c>barriers</c>.</summary>
internal sealed class Names
{
    private const int LongestId = 100;

    private readonly string _noun;
    private readonly HashSet<string> _ids;

    public Names(string noun, Node? section)
    {
        _noun = noun;
        Entries = section?.Named() ?? [];
        _ids = [.. Entries.Select(entry => entry.Name)];
        foreach (var entry in Entries)
        {
            CheckId(entry.Key, noun);
        }
    }

    public IReadOnlyList<Entry> Entries { get; }

    /// <summary>Ids go into scenario paths and <c>--set ID=LC</c>, which '/' and '=' would make ambiguous.</summary>
    public static void CheckId(Node id, string noun)
    {
        if (id.Scalar is { } text && (text.Length > LongestId || text.AsSpan().ContainsAny('/', '=') || PlainText.OneLine(text) != text))
        {
            id.Error($"a {noun}'s id is at most {LongestId} characters, without '/', '=' or control characters; put free text under 'name'");
        }
    }

    /// <summary>The id that a value refers to, or null after reporting that there is none such.</summary>
    public string? Resolve(Node? reference) => reference?.Text() is { } id && Check(id, reference.Error) ? id : null;

    /// <param name="mayRepeat">A repeated id is then only a warning, for lists in which it changes no result.</param>
    public IReadOnlyList<string> ResolveAll(Node? references, bool mayRepeat = true)
    {
        var ids = new List<string>();
        var seen = new HashSet<string>();
        foreach (var reference in references?.List() ?? [])
        {
            if (Resolve(reference) is not { } id)
            {
                continue;
            }

            if (seen.Add(id))
            {
                ids.Add(id);
                continue;
            }

            Action<string> report = mayRepeat ? reference.Warn : reference.Error;
            report($"duplicate '{id}' in this list; one {_noun} counts once, so remove it or name the one you meant");
        }

        return ids;
    }

    public bool Contains(string id) => _ids.Contains(id);

    public bool Check(string id, Action<string> report)
    {
        if (!Contains(id))
        {
            report($"unknown {_noun} '{id}'; {Nearest.Hint(id, _ids)}");
        }

        return Contains(id);
    }
}
