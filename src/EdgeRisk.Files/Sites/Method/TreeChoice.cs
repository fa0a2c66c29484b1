using EdgeRisk.Files.Yaml;
using EdgeRisk.Method;
using EdgeRisk.Method.Screening;
using EdgeRisk.Method.Substances;
using EdgeRisk.Method.Trees;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Files.Sites.Method;

/// <summary>The generic tree that a block names, and the facts that go with it.</summary>
/// <param name="Pruned">What the hazard phrases leave of the tree; null when they leave nothing.</param>
internal sealed record TreeChoice(GenericTree Tree, Branch? Pruned, ReleaseFacts Release, string Title)
{
    public static readonly string[] Keys =
        ["state", "form", "hazards", "keep", "rate-kg-s", "mass-kg", "cloud-kg", "area", "flash-point-c", "boiling-c", "service-c", "refrigerated"];

    /// <summary>Null after reporting a mistake.</summary>
    public static TreeChoice? Read(Node generic, Fields fields, MethodSettings settings) =>
        Vocabulary.Find(generic, "generic tree", GenericTree.All.Select(tree => tree.Name).Prepend(VilchezTrees.Family), name => name) switch
        {
            null => null,
            var name when name.StartsWith(VilchezTrees.Family, StringComparison.Ordinal) => ReadVilchez(name, generic, fields, settings),
            var name => ReadAramis(name, generic, fields, settings),
        };

    private static TreeChoice? ReadAramis(string name, Node generic, Fields fields, MethodSettings settings)
    {
        var state = fields.Required("state")?.Choice<PhysicalState>();
        var (phrases, keep) = (fields["hazards"], Placeholder.Unwrap(fields["keep"]));
        var (labelling, kept) = (Vocabulary.Hazards(phrases, settings), Vocabulary.Phenomena(keep));
        var forms = AramisTrees.All.Where(tree => tree.Name == name && tree.State == state).ToList();
        if (state is not null && forms.Count == 0)
        {
            generic.Error($"ARAMIS has no {name} tree for the {state.Value.Word()} state; use one of "
                + string.Join(", ", AramisTrees.CriticalEventsOf(state.Value).Select(critical => critical.Code)));
        }

        if (Pick(forms, fields["form"]) is not { } tree || (phrases is not null && labelling is null))
        {
            return null;
        }

        var title = $"ARAMIS {name}, {tree.Description}, {tree.State!.Value.Word()}{FormOf(tree)}";
        if (labelling is null && keep is null)
        {
            return new TreeChoice(tree, tree.Shape, new ReleaseFacts(), title);
        }

        var allowed = kept.Concat(labelling is null ? [] : settings.KeptBy(labelling)).ToHashSet();
        var prunedBy = labelling is { Phrases.Count: > 0 } ? $", pruned for {string.Join(' ', labelling.Phrases)}" : ", pruned";
        return new TreeChoice(tree, Pruning.Prune(tree.Shape, allowed), new ReleaseFacts(), title + prunedBy);
    }

    private static TreeChoice? ReadVilchez(string name, Node generic, Fields fields, MethodSettings settings)
    {
        var release = new ReleaseFacts(fields["rate-kg-s"]?.Number(0), fields["mass-kg"]?.Number(0), fields["cloud-kg"]?.Number(0), fields["area"]?.Choice<Area>());
        var chosen = name == VilchezTrees.Family ? ByMaterial(generic, fields, release, settings) : name;
        return Pick([.. VilchezTrees.All.Where(tree => tree.Name == chosen)], fields["form"]) is { } tree
            ? new TreeChoice(tree, tree.Shape, release, $"{tree.Name}, {tree.Description}{FormOf(tree)}")
            : null;
    }

    private static string? ByMaterial(Node generic, Fields fields, ReleaseFacts release, MethodSettings settings)
    {
        var (state, labelling) = (fields.Required("state")?.Choice<PhysicalState>(), Vocabulary.Hazards(fields.Required("hazards"), settings));
        double? Celsius(string key) => fields[key]?.Number(Equipment.LeastC, Equipment.MostC);
        var (flashPoint, boiling, service, refrigerated) = (Celsius("flash-point-c"), Celsius("boiling-c"), Celsius("service-c"), fields["refrigerated"]?.Flag());
        if (state is null || labelling is null)
        {
            return null;
        }

        var material = new Material(state.Value, labelling) { FlashPointC = flashPoint, BoilingC = boiling, ServiceC = service, IsRefrigerated = refrigerated ?? false };
        var name = material.TreeName(instantaneous: release is { RateKgS: null, MassKg: not null });
        if (name is null)
        {
            generic.Error("Vilchez has no tree for a solid, for what is neither flammable nor toxic, or for a refrigerated liquid that is both; use an ARAMIS tree such as CE7");
        }

        return name;
    }

    private static GenericTree? Pick(List<GenericTree> forms, Node? form)
    {
        if (form is null || forms.Count == 0)
        {
            return forms.Find(tree => tree.Form is null);
        }

        if (forms.Count == 1)
        {
            form.Error($"this {forms[0].Name} tree has only one form; remove 'form'");
            return null;
        }

        return Vocabulary.Find(form, "form", forms.Where(tree => tree.Form is not null), tree => tree.Form!);
    }

    private static string FormOf(GenericTree tree) => tree.Form is null ? "" : $" ({tree.Form})";
}
