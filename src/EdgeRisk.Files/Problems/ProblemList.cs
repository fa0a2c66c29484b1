namespace EdgeRisk.Files.Problems;

/// <summary>Gathers what is wrong with a file, so that one run reports all of it.</summary>
internal sealed class ProblemList
{
    // Past this the file is not what the reader expects at all, and looking for more only takes time.
    private const int MostErrors = 1000;

    private readonly HashSet<Problem> _problems = [];

    public int ErrorCount { get; private set; }

    public IReadOnlyList<Problem> InFileOrder =>
        [.. _problems.OrderBy(p => p.Place.File, StringComparer.Ordinal).ThenBy(p => p.Place.Line).ThenBy(p => p.Place.Column)];

    public void Error(Place place, string message)
    {
        _problems.Add(new Problem(place, message));
        if (++ErrorCount == MostErrors)
        {
            throw Fatal(place, $"stopped after {MostErrors} mistakes; correct these and check again");
        }
    }

    public void Warn(Place place, string message) => _problems.Add(new Problem(place, message, IsWarning: true));

    /// <summary>For a mistake after which reading cannot go on. Throw the result.</summary>
    public BadFileException Fatal(Place place, string message)
    {
        _problems.Add(new Problem(place, message));
        return new BadFileException(InFileOrder);
    }

    public void ThrowIfErrors()
    {
        if (ErrorCount > 0)
        {
            throw new BadFileException(InFileOrder);
        }
    }
}
