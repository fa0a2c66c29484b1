namespace EdgeRisk.Files.OpenPsa;

/// <summary>What one kind of element may hold.</summary>
/// <param name="attributes">Their names, with spaces between and a question mark after each optional one.</param>
internal sealed class Shape(Dictionary<string, Shape> children, int least, int most, string attributes)
{
    public int Least => least;

    public int Most => most;

    public string[] Required { get; } = [.. attributes.Split(' ', StringSplitOptions.RemoveEmptyEntries).Where(name => !name.EndsWith('?'))];

    public string[] Allowed { get; } = attributes.Replace("?", "").Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The choices for the first child, where they differ from the others'.</summary>
    public Dictionary<string, Shape>? First { get; init; }

    public Dictionary<string, Shape>? Last { get; init; }

    public Dictionary<string, Shape> ChoicesAt(int index, int count) => (index == 0 ? First : null) ?? (index == count - 1 ? Last : null) ?? children;
}
