using System.Text.RegularExpressions;
using EdgeRisk.Model.Wiring;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Files.Historian;

/// <summary>Finds the signal that a historian's tag stands for.</summary>
internal sealed partial class TagNames
{
    private const int LongestTag = 300;

    private readonly IReadOnlyList<Signal> _signals;
    private readonly Dictionary<string, int> _exact = [];
    private readonly ILookup<string, int> _loose;
    private readonly ValueForm _values;

    public TagNames(IReadOnlyList<Signal> signals, ExportOptions options)
    {
        (_signals, _values) = (signals, options.Values);
        All = [.. signals.Select(signal => options.Tags.GetValueOrDefault(signal.Id, signal.Id))];
        _loose = All.Index().ToLookup(tag => Loose(tag.Item), tag => tag.Index);
        foreach (var (number, tag) in All.Index())
        {
            if (!_exact.TryAdd(tag, number))
            {
                throw new BadInputException($"the tag '{tag}' stands for both {signals[_exact[tag]].Id} and {signals[number].Id}; give each signal its own");
            }
        }
    }

    /// <summary>By signal.</summary>
    public IReadOnlyList<string> All { get; }

    /// <summary>A unit may follow in brackets. It must be the signal's own, or mA for a loop: psi must not pass for bar.</summary>
    public Tag? Find(string tag)
    {
        if (Number(tag) is { } plain)
        {
            return new Tag(plain, _values);
        }

        if (tag.Length > LongestTag || WithUnit().Match(tag) is not { Success: true } match || Number(match.Groups["tag"].Value) is not { } number)
        {
            return null;
        }

        var unit = Loose(match.Groups["unit"].Value);
        return unit == "ma" && _signals[number].Loop is not null ? new Tag(number, ValueForm.Milliamps)
            : unit == Loose(_signals[number].Unit ?? "") ? new Tag(number, ValueForm.Engineering)
            : null;
    }

    /// <summary>The signal of a heading such as <c>PT-320 quality</c>.</summary>
    public int? QualityOf(string heading) =>
        heading.Length <= LongestTag && WithQuality().Match(heading) is { Success: true } match ? Find(match.Groups["tag"].Value)?.Signal : null;

    private static string Loose(string tag) => string.Concat(tag.Where(c => !char.IsWhiteSpace(c) && c is not ('-' or '_'))).ToLowerInvariant();

    [GeneratedRegex(@"^(?<tag>.+?)\s*[(\[](?<unit>[^()\[\]]*)[)\]]$")]
    private static partial Regex WithUnit();

    [GeneratedRegex(@"^(?<tag>.+?)[ ._:(\[-]+(quality|status|q)[)\]]?$", RegexOptions.IgnoreCase)]
    private static partial Regex WithQuality();

    private int? Number(string tag) => _exact.TryGetValue(tag, out var number) ? number : _loose[Loose(tag)].ToList() is [var only] ? only : null;
}

internal readonly record struct Tag(int Signal, ValueForm Form);
