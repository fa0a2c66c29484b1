using EdgeRisk.Simulation.Running;

namespace EdgeRisk.Simulation.Histories;

internal static class Shrinker
{
    /// <summary>Leaves out ever smaller stretches of a history, and then shortens its waits, for as long as it still fails.</summary>
    public static List<Happening> Shrink(List<Happening> history, Func<List<Happening>, bool> fails)
    {
        for (var before = int.MaxValue; history.Count < before;)
        {
            before = history.Count;
            for (var stretch = Math.Max(1, history.Count / 2); stretch > 0; stretch /= 2)
            {
                for (var end = history.Count; end > 0; end -= stretch)
                {
                    List<Happening> shorter = [.. history.Take(end - stretch), .. history.Skip(end)];
                    history = fails(shorter) ? shorter : history;
                }
            }
        }

        for (var line = 0; line < history.Count; line++)
        {
            List<Happening> quicker = [.. history.Take(line), history[line] with { Then = World.Tick }, .. history.Skip(line + 1)];
            history = fails(quicker) ? quicker : history;
        }

        return history;
    }
}
