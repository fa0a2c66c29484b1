namespace EdgeRisk.Files.Problems;

/// <summary>A position in a user's file, counted from 1.</summary>
internal readonly record struct Place(string File, int Line, int Column)
{
    public override string ToString() => $"{File}:{Line}:{Column}";
}
