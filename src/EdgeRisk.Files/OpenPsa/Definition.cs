namespace EdgeRisk.Files.OpenPsa;

/// <summary>Something with a name.</summary>
/// <param name="kind">The tag that refers to it, such as <c>gate</c>.</param>
/// <param name="scope">The path of the fault tree, component or event tree that holds it, or nothing.</param>
internal sealed class Definition(string kind, Element element, string scope, bool isPrivate)
{
    public string Kind => kind;

    public Element Element => element;

    public string Scope => scope;

    public string Path => scope.Length == 0 ? element.Name : $"{scope}.{element.Name}";

    public string Id => isPrivate ? Path : element.Name;

    /// <summary>The name of the outermost container.</summary>
    public ReadOnlySpan<char> Tree => scope.IndexOf('.') is >= 0 and var dot ? scope.AsSpan(0, dot) : scope;

    public bool IsUsedInItsTree { get; set; }
}
