namespace EdgeRisk.Model.Cascades;

/// <summary>How earlier events of a story change a link. Events are numbered as in <see cref="Domino.EventOfHazard"/>.</summary>
/// <param name="After">The probability once an event has happened; of several, the highest.</param>
/// <param name="OnlyAfter">The link is off until one of these has happened.</param>
/// <param name="NotAfter">The link is off once one of these has happened.</param>
internal sealed record Conditioning(IReadOnlyList<(int Event, double Probability)> After, IReadOnlyList<int> OnlyAfter, IReadOnlyList<int> NotAfter)
{
    public IEnumerable<int> Events => After.Select(change => change.Event).Concat(OnlyAfter).Concat(NotAfter);

    public (double Least, double Most) Range(double usual, Func<int, bool?> happened)
    {
        var (certain, lowestPossible, highestPossible) = (-1.0, 1.0, 0.0);
        for (var i = 0; i < After.Count; i++)
        {
            var (number, probability) = After[i];
            switch (happened(number))
            {
                case true:
                    certain = Math.Max(certain, probability);
                    break;
                case null:
                    (lowestPossible, highestPossible) = (Math.Min(lowestPossible, probability), Math.Max(highestPossible, probability));
                    break;
            }
        }

        var on = (OnlyAfter.Count == 0 ? true : Any(OnlyAfter, happened)) & !Any(NotAfter, happened);
        return (
            on != true ? 0 : certain >= 0 ? certain : Math.Min(usual, lowestPossible),
            on == false ? 0 : Math.Max(certain >= 0 ? certain : usual, highestPossible));
    }

    private static bool? Any(IReadOnlyList<int> events, Func<int, bool?> happened)
    {
        bool? any = false;
        for (var i = 0; i < events.Count; i++)
        {
            any |= happened(events[i]);
        }

        return any;
    }
}
