using EdgeRisk.Files.Problems;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Files.OpenPsa;

/// <summary>Everything that the files define. Building it points every reference at its definition.</summary>
internal sealed class Definitions
{
    // Searching for the nearest name takes a pass over all names, so only the first mistakes get one.
    private const int MostHints = 20;

    private readonly ProblemList _problems;
    private readonly List<Definition> _all = [];
    private readonly Dictionary<string, Dictionary<string, Definition>> _families = [];

    public Definitions(IEnumerable<Element> files, ProblemList problems)
    {
        _problems = problems;
        foreach (var file in files)
        {
            DeclareChildren(file, "", isPrivate: false);
        }

        foreach (var definition in _all.Where(definition => definition.Kind is not ("fault-tree" or "component")))
        {
            Resolve(definition.Element, definition);
        }
    }

    /// <summary>In file order.</summary>
    public IEnumerable<Definition> OfKind(string kind) => _all.Where(definition => definition.Kind == kind);

    private static string Words(string kind) => kind.Replace('-', ' ');

    // Gates, basic events and house events share one set of names.
    private Dictionary<string, Definition> Family(string kind)
    {
        var family = kind is "gate" or "basic-event" or "house-event" ? "event" : kind;
        return _families.TryGetValue(family, out var names) ? names : _families[family] = [];
    }

    private void DeclareChildren(Element container, string scope, bool isPrivate)
    {
        foreach (var element in container.Children.Where(child => child.Tag != "initial-state"))
        {
            if (element.Tag == "model-data")
            {
                DeclareChildren(element, scope, isPrivate);
                continue;
            }

            var kind = element.Tag["define-".Length..];
            var hidden = scope.Length > 0 && (element["role"] is { } role ? role == "private" : isPrivate);
            var definition = Declare(new Definition(kind, element, scope, hidden || kind is "branch" or "functional-event"));
            if (kind is "fault-tree" or "component" or "event-tree")
            {
                DeclareChildren(element, definition.Path, hidden);
            }
            else if (kind == "CCF-group")
            {
                element.Child("members")!.Children.ForEach(member => member.Target = Declare(new Definition("basic-event", member, scope, hidden)));
            }
        }
    }

    private Definition Declare(Definition definition)
    {
        var names = Family(definition.Kind);
        var path = definition.Path;
        var id = definition.Kind == "component" ? path : definition.Id;
        if ((names.GetValueOrDefault(id) ?? names.GetValueOrDefault(path)) is { } first)
        {
            _problems.Error(definition.Element.Place, $"'{id}' is already defined at {first.Element.Place}; rename or remove one of them");
        }
        else
        {
            names[id] = names[path] = definition;
        }

        _all.Add(definition);
        return definition;
    }

    private void Resolve(Element element, Definition owner)
    {
        switch (element.Tag)
        {
            case "gate" or "basic-event" or "house-event" or "event" or "parameter" or "rule" or "event-tree" or "sequence" or "branch":
                element.Target ??= Find(element["type"] ?? element.Tag, element.Name, element, owner);
                break;
            case "set-house-event":
                element.Target = Find("house-event", element.Name, element, owner);
                break;
            case "test-initiating-event":
                element.Target = Find("initiating-event", element.Name, element, owner);
                break;
            case "test-functional-event" when !Family("functional-event").Values.Any(defined => defined.Element.Name == element.Name):
                _problems.Error(element.Place, $"no event tree has a functional event '{element.Name}'; define it, or mend the name");
                break;
            case "fork":
                element.Target = Find("functional-event", element["functional-event"]!, element, owner);
                break;
            case "define-initiating-event" when element["event-tree"] is { } tree:
                element.Target = Find("event-tree", tree, element, owner);
                break;
        }

        foreach (var child in element.Children)
        {
            if (!child.Tag.StartsWith("define-", StringComparison.Ordinal))
            {
                Resolve(child, owner);
            }
        }
    }

    // A name means the nearest thing: first the one in the same container, then a public name or a full path.
    private Definition? Find(string kind, string name, Element reference, Definition owner)
    {
        var names = Family(kind);
        var scope = kind is "branch" or "functional-event" && owner.Kind == "event-tree" ? owner.Path : owner.Scope;
        var found = names.GetValueOrDefault($"{scope}.{name}") ?? names.GetValueOrDefault(name);
        if (found is null)
        {
            _problems.Error(reference.Place, $"unknown {Words(kind)} '{name}'; {Hint(kind, name, scope)}");
        }
        else if (kind != "event" && found.Kind != kind)
        {
            _problems.Error(reference.Place, $"'{name}' is a {Words(found.Kind)} ({found.Element.Place}), not a {Words(kind)}");
        }
        else if (owner.Kind == "gate" && owner.Tree.SequenceEqual(found.Tree))
        {
            found.IsUsedInItsTree = true;
        }

        return found;
    }

    private string Hint(string kind, string name, string scope)
    {
        const string Otherwise = "define it, or add the file that does";
        if (_problems.ErrorCount >= MostHints)
        {
            return Otherwise;
        }

        var known = Family(kind).Values;
        return known.FirstOrDefault(other => other.Element.Name == name) is { } hidden ? $"the one in '{hidden.Scope}' is private, so write '{hidden.Path}'"
            : Nearest.Match(name, known.Select(other => other.Scope == scope ? other.Element.Name : other.Id)) is { } match ? $"did you mean '{match}'?"
            : Otherwise;
    }
}
