using EdgeRisk.Files.Yaml;

namespace EdgeRisk.Files.Sites.Review;

internal static class Sections
{
    /// <summary>Pairs what was read from a section, such as <c>barriers</c>, with where each was written.</summary>
    public static IEnumerable<(T Model, Entry Written)> WrittenIn<T>(this IEnumerable<T> models, Node? section) =>
        models.Zip(section?.Entries ?? []);
}
