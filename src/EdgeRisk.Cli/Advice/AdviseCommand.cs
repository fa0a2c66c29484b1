using System.CommandLine;
using EdgeRisk.Analysis.Advice;
using EdgeRisk.Cli.Terminal;
using EdgeRisk.Model.Words;
using static EdgeRisk.Cli.Advice.AdviceWords;

namespace EdgeRisk.Cli.Advice;

internal static class AdviseCommand
{
    public static Command Create()
    {
        var command = new Command("advise", "Show what to mend first, and which barriers are one failure from red");
        var source = new AdviceSource(command);
        command.SetAction((parsed, cancel) => source.AnswerAsync(parsed, "/api/advice", (adviser, now) => adviser.Advise(now), Print, cancel));
        return command;
    }

    private static void Print(SiteAdvice advice)
    {
        Screen.Line(Cell.Bold(advice.Basis.Site), $" {When(advice.Basis)}: ", Cell.Of(advice.Zone), $", risk index {Ratio(advice.RiskIndex)}");
        PrintCaveats(advice.Basis);
        Screen.Line();
        if (advice.WayOut.Outcome != WayOutOutcome.NotRed)
        {
            PrintWayOut(advice.WayOut);
        }

        PrintRepairs(advice.Repairs);
        PrintCritical(advice.DoNotTouch);
    }

    private static void PrintWayOut(WayOut way)
    {
        Screen.Line(Cell.Bold(way.Message));
        Screen.Line();
        var stuck = new Listing("Stays red", "Why");
        foreach (var scenario in way.StaysRed)
        {
            stuck.Row(scenario.Scenario, scenario.Reason);
        }

        stuck.Print();
    }

    private static void PrintRepairs(IReadOnlyList<Repair> repairs)
    {
        var table = new Listing("Mend first", "Now", "Design", "Risk index", "Why");
        foreach (var repair in repairs)
        {
            string[] notes =
            [
                .. repair.Reasons,
                .. repair.LeavesRed.Count > 0 ? [$"mending it takes {Lists.Some(repair.LeavesRed)} out of red"] : Array.Empty<string>(),
                .. repair.TurnsRed.Count > 0 ? [$"mending it turns {Lists.Some(repair.TurnsRed)} RED"] : Array.Empty<string>(),
            ];
            table.Row(repair.Barrier, Lc(repair.Lc), Lc(repair.DesignLc), $"{-repair.GainShare * 100:+0.#;-0.#;0}%", string.Join("; ", notes));
        }

        table.Print();
        if (repairs.Count == 0)
        {
            Screen.Line("No barrier is impaired.");
            Screen.Line();
        }
    }

    private static void PrintCritical(IReadOnlyList<CriticalBarrier> barriers)
    {
        var table = new Listing("Do not touch", "Now", "Its loss turns red", "From", "To", "");
        foreach (var barrier in barriers)
        {
            foreach (var change in barrier.TurnsRed)
            {
                table.Row(barrier.Barrier, Lc(barrier.Lc), change.Id, Figure(change.Frequency, change.GivenRelease), Figure(change.FrequencyAfter, change.GivenRelease), Assumed(change.Assumed));
            }
        }

        table.Print();
        Screen.Line(barriers.Count == 0 ? "The loss of any one barrier turns nothing more red." : $"One failure from red: {Figures.Count(barriers.Count, "barrier")}.");
    }
}
