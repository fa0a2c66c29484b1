namespace EdgeRisk.Model.Words;

/// <summary>Finds what a mistyped name was meant to be.</summary>
internal static class Nearest
{
    private const int MostListed = 12;
    private const int LongestCompared = 100;

    /// <summary>The end of an error message: the nearest match, or else the choices.</summary>
    public static string Hint(string wrong, IEnumerable<string> choices)
    {
        var known = choices.Distinct().ToList();
        return Match(wrong, known) is { } match ? $"did you mean '{match}'?"
            : known.Count == 0 ? "none is defined"
            : $"use one of {string.Join(", ", known.Take(MostListed))}{(known.Count > MostListed ? ", ..." : "")}";
    }

    public static string? Match(string wrong, IEnumerable<string> choices)
    {
        string? best = null;
        var least = wrong.Length > LongestCompared ? 0 : 2 + (wrong.Length / 4);
        var lower = wrong.ToLowerInvariant();
        foreach (var choice in choices)
        {
            if (Math.Abs(choice.Length - wrong.Length) < least && Distance(lower, choice.ToLowerInvariant()) is var edits && edits < least)
            {
                (best, least) = (choice, edits);
            }
        }

        return best;
    }

    // Edits that turn one word into the other; swapping two neighbours counts as one.
    private static int Distance(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                edits[i, j] = i == 0 || j == 0 ? i + j
                    : Math.Min(Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1, edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[a.Length, b.Length];
    }
}
