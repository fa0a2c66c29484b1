using EdgeRisk.Model.Words;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;

namespace EdgeRisk.Service.Logging;

/// <summary>One line a message on standard error. Under systemd that is the system log, which takes a priority and adds its own time.</summary>
internal sealed class SystemLogFormatter() : ConsoleFormatter(FormatName)
{
    private const string FormatName = "edgerisk";

    private readonly bool _toJournald = Environment.GetEnvironmentVariable("JOURNAL_STREAM") is not null && Console.IsErrorRedirected;

    public static void Configure(ILoggingBuilder logging) => logging
        .AddFilter("Microsoft", LogLevel.Error)
        .AddConsoleFormatter<SystemLogFormatter, ConsoleFormatterOptions>()
        .AddConsole(console =>
        {
            console.FormatterName = FormatName;
            console.LogToStandardErrorThreshold = LogLevel.Trace;

            // A stopped terminal or a stuck journald must not hold up the journal; the logger counts what it drops.
            console.QueueFullMode = ConsoleLoggerQueueFullMode.DropWrite;
            console.MaxQueueLength = 20_000;
        });

    public override void Write<TState>(in LogEntry<TState> logEntry, IExternalScopeProvider? scopeProvider, TextWriter textWriter)
    {
        var priority = logEntry.LogLevel switch
        {
            LogLevel.Critical => 2,
            LogLevel.Error => 3,
            LogLevel.Warning => 4,
            _ => 6,
        };
        var message = $"{logEntry.Formatter(logEntry.State, logEntry.Exception)} {logEntry.Exception}".TrimEnd();
        textWriter.WriteLine($"{(_toJournald ? $"<{priority}>" : $"{DateTimeOffset.Now:HH:mm:ss}  ")}{PlainText.OneLine(message)}");
    }
}
