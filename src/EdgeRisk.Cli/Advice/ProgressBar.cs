using Spectre.Console;

namespace EdgeRisk.Cli.Advice;

/// <summary>Shows how far a long job has come, on standard error if that is a terminal, and lets Ctrl-C end it.</summary>
internal static class ProgressBar
{
    /// <param name="job">Reports from 0 to 1 through the action that it is given.</param>
    public static T Show<T>(string title, Func<Action<double>, T> job, CancellationToken cancel)
    {
        if (Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb")
        {
            return job(_ => cancel.ThrowIfCancellationRequested());
        }

        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Console.Error),
            Ansi = AnsiSupport.Yes,
            Interactive = InteractionSupport.Yes,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        return console.Progress().AutoClear(true).Start(context =>
        {
            var bar = context.AddTask(title, maxValue: 1);
            return job(done =>
            {
                cancel.ThrowIfCancellationRequested();
                bar.Value = done;
            });
        });
    }
}
