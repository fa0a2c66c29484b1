namespace EdgeRisk.Simulation.Plants;

internal static class Dice
{
    public static T OneOf<T>(this Random random, params IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    public static bool OneIn(this Random random, int times) => random.Next(times) == 0;

    /// <summary>The place of one of the items that match, if any does.</summary>
    public static int? PlaceOf<T>(this Random random, T[] items, Func<T, bool> match) =>
        Enumerable.Range(0, items.Length).Where(place => match(items[place])).ToList() is [_, ..] places ? random.OneOf(places) : null;
}
