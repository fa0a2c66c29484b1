using System.Text.Json.Serialization.Metadata;
using static EdgeRisk.UnitTests.Page.DeclaredType;

namespace EdgeRisk.UnitTests.Page;

/// <summary>Walks declarations and the JSON side by side. Each difference says what to write.</summary>
/// <param name="excused">Members, as <c>Interface.member</c>, that may be left undeclared or be declared as always present.</param>
internal sealed class DeclarationCheck(Declarations declarations, IReadOnlyCollection<string> excused)
{
    private readonly SortedSet<string> _differences = new(StringComparer.Ordinal);
    private readonly HashSet<string> _reached = [];
    private readonly HashSet<string> _excusesUsed = [];

    /// <param name="answers">The interface of each answer, and the type that the service writes it from.</param>
    public List<string> Differences(IReadOnlyDictionary<string, Type> answers)
    {
        foreach (var (name, type) in answers)
        {
            Compare(name, [new Named(name)], JsonContract.Of(type));
        }

        return
        [
            .. _differences,
            .. declarations.Interfaces.Except(_reached).Select(name => $"{name} is part of no answer; add it to the test's answers"),
            .. excused.Except(_excusesUsed).Select(member => $"{member} needs no excuse; take it off the test's list"),
        ];
    }

    private void Compare(string place, List<DeclaredType> choices, JsonTypeInfo json)
    {
        switch (json.Kind, choices)
        {
            case (JsonTypeInfoKind.Enumerable, [ArrayOf array]):
                CompareItems(place, array.Item, json);
                break;
            case (JsonTypeInfoKind.Dictionary, [RecordOf record]):
                CompareItems(place, record.Value, json);
                break;
            case (JsonTypeInfoKind.Object, [var only]):
                CompareMembers(only is Named named ? named.Name : place, only, json);
                break;
            case (JsonTypeInfoKind.None, [Named plain]) when plain.Name == (json.Type.IsEnum ? "string" : json.Spell()):
                break;
            case (JsonTypeInfoKind.None, _) when json.Type.IsEnum && choices.ToHashSet().SetEquals(json.Words().Select(word => new Word(word))):
                break;
            default:
                _differences.Add($"{place} must be {json.Spell()}");
                break;
        }
    }

    private void CompareItems(string place, DeclaredType item, JsonTypeInfo json) =>
        Compare(place, ChoicesOf(item).FindAll(choice => !IsNull(choice)), JsonContract.Of(json.ElementType!));

    private void CompareMembers(string owner, DeclaredType type, JsonTypeInfo json)
    {
        List<string> owners = [owner];
        var declared = MembersOf(type, owners).ToDictionary(member => member.Name);
        _reached.UnionWith(owners);
        foreach (var written in json.Members())
        {
            if (declared.Remove(written.Name, out var member))
            {
                CompareMember(owners, member, written);
            }
            else if (!IsExcused(owners, written))
            {
                _differences.Add($"{owner} lacks {written.Spell()}");
            }
        }

        _differences.UnionWith(declared.Keys.Select(name => $"{owner}.{name} is not in the JSON"));
    }

    private void CompareMember(List<string> owners, DeclaredMember member, JsonPropertyInfo written)
    {
        var place = $"{owners[0]}.{member.Name}";
        var choices = ChoicesOf(member.Type);
        if (choices.Exists(IsNull) != written.MayBeNull())
        {
            _differences.Add($"{place} {(written.MayBeNull() ? "may be" : "is never")} null");
        }

        if (member.Optional != written.MayBeAbsent() && !IsExcused([owners[0]], written))
        {
            _differences.Add($"{place} {(written.MayBeAbsent() ? "may be" : "is never")} absent");
        }

        Compare(place, choices.FindAll(choice => !IsNull(choice)), JsonContract.Of(written.PropertyType));
    }

    private bool IsExcused(List<string> owners, JsonPropertyInfo member)
    {
        var excuses = owners.Select(owner => $"{owner}.{member.Name}").Intersect(excused).ToList();
        _excusesUsed.UnionWith(excuses);
        return excuses.Count > 0;
    }

    private static bool IsNull(DeclaredType type) => type is Named { Name: "null" };

    private List<DeclaredType> ChoicesOf(DeclaredType type) => type switch
    {
        OneOf union => [.. union.Choices.SelectMany(ChoicesOf)],
        Named named when declarations.Find(named.Name) is { } alias and not AllOf => ChoicesOf(alias),
        _ => [type],
    };

    // Also adds the interfaces that it passes through to the owners.
    private List<DeclaredMember> MembersOf(DeclaredType? type, List<string> owners)
    {
        switch (type)
        {
            case Named named:
                owners.Add(named.Name);
                return MembersOf(declarations.Find(named.Name), owners);
            case AllOf all:
                return [.. all.Parts.SelectMany(part => MembersOf(part, owners))];
            case Members members:
                return [.. members.All];
            default:
                return [];
        }
    }
}
