namespace EdgeRisk.Model.Words;

internal static class Lists
{
    private const int MostListed = 8;

    /// <summary>Joins the first few of a list, and counts the rest.</summary>
    public static string Some(IEnumerable<string> items, string separator = ", ")
    {
        var all = items.ToList();
        return string.Join(separator, all.Take(MostListed)) + (all.Count > MostListed ? $"{separator}and {all.Count - MostListed} more" : "");
    }
}
