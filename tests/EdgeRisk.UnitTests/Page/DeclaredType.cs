namespace EdgeRisk.UnitTests.Page;

/// <summary>A type as TypeScript writes it.</summary>
internal abstract record DeclaredType
{
    internal sealed record Named(string Name) : DeclaredType;

    internal sealed record Word(string Text) : DeclaredType;

    internal sealed record ArrayOf(DeclaredType Item) : DeclaredType;

    internal sealed record RecordOf(DeclaredType Value) : DeclaredType;

    internal sealed record OneOf(IReadOnlyList<DeclaredType> Choices) : DeclaredType;

    internal sealed record AllOf(IReadOnlyList<DeclaredType> Parts) : DeclaredType;

    internal sealed record Members(IReadOnlyList<DeclaredMember> All) : DeclaredType;
}

internal sealed record DeclaredMember(string Name, bool Optional, DeclaredType Type);
