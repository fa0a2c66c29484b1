using EdgeRisk.Analysis.Log;
using EdgeRisk.Cli.Terminal;
using EdgeRisk.Model.Words;
using EdgeRisk.Service.Api;

namespace EdgeRisk.Cli.Log;

/// <summary>
/// Reads the log from the service when it runs and from the file when it does not. It keeps its place by sequence
/// number, so the service may stop or start at any moment without a gap or a repeat.
/// </summary>
internal sealed class LogFeed(string data) : IDisposable
{
    private readonly JournalAccess _access = new(data);
    private string? _id;
    private long _last;
    private LogQuery _rest = new();
    private bool _following;

    /// <summary>The end of the log when the reading began.</summary>
    public long LastSeq { get; private set; }

    public bool HasShown { get; private set; }

    public string? Damage => _access.File.Damage;

    /// <summary>What matches now. Entries that arrive meanwhile are left for <see cref="FollowAsync"/>.</summary>
    public async Task ReadAsync(LogQuery query, Action<LogEntry> show, CancellationToken cancel)
    {
        _rest = query;
        for (var step = Step.More; step != Step.End; cancel.ThrowIfCancellationRequested())
        {
            var before = _rest;
            step = await FromServiceAsync(show, () => { }, cancel) ?? FromFile(show);
            await _access.PauseAsync(stuck: step == Step.Wait && _rest == before, cancel);
        }
    }

    /// <summary>Goes on after <see cref="ReadAsync"/>, until it is cancelled.</summary>
    /// <param name="caughtUp">Called before every wait.</param>
    public async Task FollowAsync(LogQuery query, Action<LogEntry> show, Action caughtUp, CancellationToken cancel)
    {
        (_rest, _following) = (query with { After = Math.Max(query.After, LastSeq) }, true);
        (DateTime, DateTime) read = default;
        for (string? told = null; ; await Task.Delay(200, cancel))
        {
            var step = await FromServiceAsync(show, caughtUp, cancel);
            var answered = step is not null;
            // A service logs its stop after it has closed its socket, and may come and go between two tries.
            if (!answered && _access.HasFile && _access.File.Written is var written && written != read)
            {
                while ((step = FromFile(show)) == Step.More)
                {
                    cancel.ThrowIfCancellationRequested();
                }

                read = step == Step.End ? written : read;
            }

            caughtUp();
            var news = answered ? null : _access.Refusal?.Message ?? (step == Step.End ? "the service is not running" : told);
            if (news is not null && news != told)
            {
                Screen.Message($"{news}; waiting");
            }

            told = news;
        }
    }

    public void Dispose() => _access.Dispose();

    /// <summary>Null when no service answers.</summary>
    private async Task<Step?> FromServiceAsync(Action<LogEntry> show, Action caughtUp, CancellationToken cancel)
    {
        try
        {
            using var response = await _access.TryGetAsync($"/api/log{new LogParameters(_rest, Follow: _following).ToQueryString()}", cancel);
            if (response is null)
            {
                return null;
            }

            string Header(string name) => response.Headers.GetValues(name).Single();
            if (!Meet(Header(LogRoutes.IdHeader), long.Parse(Header(LogRoutes.BeginsHeader)), long.Parse(Header(LogRoutes.LastHeader))))
            {
                return Step.More;
            }

            using var lines = new StreamReader(await response.Content.ReadAsStreamAsync(cancel), bufferSize: 1 << 16);
            while (true)
            {
                var next = lines.ReadLineAsync(cancel);
                if (!next.IsCompleted)
                {
                    caughtUp();
                }

                if (await next is not { } line)
                {
                    return Step.End;
                }

                Show(Json.Read<LogEntry>(line), show);
            }
        }
        catch (Exception error) when (JournalAccess.IsBrokenOff(error))
        {
            // The service stopped in mid-answer.
            return Step.Wait;
        }
    }

    private Step FromFile(Action<LogEntry> show)
    {
        _access.RequireJournal();
        var read = _access.File.TryRead(head =>
        {
            Meet(head.Id, head.Begins, head.Last);
            return _rest;
        });
        if (read is not { } page)
        {
            return Step.Wait;
        }

        foreach (var entry in page.Entries)
        {
            Show(entry, show);
        }

        _rest = page.Rest ?? _rest;
        return page.Rest is null ? Step.End : Step.More;
    }

    private void Show(LogEntry entry, Action<LogEntry> show)
    {
        show(entry);
        _last = Math.Max(_last, entry.Seq);
        (_rest, HasShown) = (_following ? _rest with { After = entry.Seq } : _rest.Past(entry.Seq, 1), true);
    }

    /// <summary>Whether the place in the log still holds. It does not in a journal that was replaced, or that lost its end.</summary>
    private bool Meet(string id, long begins, long last)
    {
        (var known, var knownLast, _id, _last) = (_id, _last, id, last);
        if (known is null)
        {
            (LastSeq, _rest) = (last, _rest with { Before = Math.Min(_rest.Before, last + 1) });
        }

        if (known is null || (known == id && last >= knownLast))
        {
            return true;
        }

        var sure = known == id ? last : begins - 1;
        (LastSeq, _rest) = (Math.Min(LastSeq, sure), _rest with { After = Math.Min(_rest.After, sure), Before = _following ? _rest.Before : Math.Min(_rest.Before, sure + 1) });
        Screen.Message("the journal was recovered or replaced, so sequence numbers may now repeat");
        return false;
    }

    private enum Step
    {
        End,
        More,
        Wait,
    }
}
