using System.Collections.Concurrent;
using EdgeRisk.Analysis.Narration;
using EdgeRisk.Scan;
using EdgeRisk.Scan.Time;

namespace EdgeRisk.Service.Logging;

/// <summary>The thread that puts the scan's events into words. It owns the log book; others post to it.</summary>
internal sealed class LogThread : IDisposable
{
    private readonly LogBook _book;
    private readonly TimeProvider _time;
    private readonly Thread _thread;
    private readonly AutoResetEvent _wake = new(false);
    private readonly ConcurrentQueue<Action> _posted = new();
    private TaskCompletionSource _changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Narrator? _narrator;
    private volatile bool _stopping;

    public LogThread(ILogSink sink, TimeProvider time)
    {
        (_book, _time) = (new LogBook(sink), time);
        _thread = new Thread(Run) { Name = "log", IsBackground = true };
        _thread.Start();
    }

    /// <summary>Set when putting something into words has failed. That loses entries, but must not stop the alarms.</summary>
    public string? Fault { get; private set; }

    /// <summary>Completes when the next change of state has been told.</summary>
    public Task NextChange => Volatile.Read(ref _changed).Task;

    public void Wake() => _wake.Set();

    /// <summary>Runs after the events so far have been logged.</summary>
    public Task PostAsync(Action<LogBook> write)
    {
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        _posted.Enqueue(() =>
        {
            try
            {
                _book.Now = Moment.Now(_time);
                write(_book);
                _book.Flush();
            }
            finally
            {
                done.SetResult();
            }
        });
        Wake();
        return done.Task;
    }

    /// <summary>From here on the events come from this scanner.</summary>
    public void Follow(Scanner scanner) => PostAsync(book => _narrator = new Narrator(scanner, book, _narrator));

    public void Dispose()
    {
        _stopping = true;
        Wake();
        _thread.Join();
        _wake.Dispose();
    }

    private void Run()
    {
        for (var last = false; !last;)
        {
            _wake.WaitOne();
            last = _stopping;
            Guarded(CatchUp);
            while (_posted.TryDequeue(out var next))
            {
                Guarded(CatchUp);
                Guarded(next);
                Guarded(CatchUp);
            }

            Interlocked.Exchange(ref _changed, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
        }
    }

    private void CatchUp() => _narrator?.CatchUp();

    private void Guarded(Action work)
    {
        try
        {
            work();
        }
        catch (Exception error)
        {
            Fault = $"entries were lost to an internal error: {error.Message}";
        }
    }
}
