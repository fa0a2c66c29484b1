using System.Text.RegularExpressions;

namespace EdgeRisk.Model.Wiring;

/// <summary>The way to one member of a JSON payload: <c>a.b</c>, <c>a[0]</c>, <c>[name.with.dots]</c> or <c>a[id=PT-1].v</c>.</summary>
internal sealed partial record PayloadPath(string Text, ValueList<PayloadPath.Step> Steps)
{
    public static PayloadPath Whole { get; } = new("", default);

    /// <summary>Null when the text is no path.</summary>
    public static PayloadPath? Parse(string text)
    {
        // JSONPath writes the top of the payload as $.
        var steps = text switch { ['$', '.', .. var rest] => rest, ['$', '[', ..] => text[1..], _ => text };
        var matches = NextStep().Matches(steps);
        if (matches.Count == 0 || matches.Sum(match => match.Length) != steps.Length)
        {
            return null;
        }

        return new PayloadPath(text, new([.. matches.Select(StepOf)]));
    }

    private static Step StepOf(Match match) => new(match.Groups["name"].Value, match.Groups["is"].Success ? match.Groups["is"].Value : null);

    [GeneratedRegex(@"\G(?:(?:^|(?<!^)\.)(?<name>[^.\[\]]+)|\[(?<name>[^=\[\]]+)(?:=(?<is>[^\[\]]+))?\])")]
    private static partial Regex NextStep();

    /// <summary>A member or a list's item by its name or number; with <paramref name="Is"/>, the item whose member has that value.</summary>
    public readonly record struct Step(string Name, string? Is);
}
