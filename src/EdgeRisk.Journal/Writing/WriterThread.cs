using System.Runtime.InteropServices;
using EdgeRisk.Journal.Disks;
using EdgeRisk.Journal.Storage;
using EdgeRisk.Model.Settings;

namespace EdgeRisk.Journal.Writing;

/// <summary>Runs the writer when there is work, and tries again for ever when it fails. Its pauses are in real time, as the disk is.</summary>
/// <param name="folderLock">Null when the folder could not be made yet. The thread owns it.</param>
internal sealed class WriterThread(
    JournalWriter writer, SharedFile shared, string folder, FolderLock? folderLock, Retention retention, TimeProvider time, Action progressed)
{
    private const int FirstPauseMs = 20;
    private const int LongestPauseMs = 3000;

    private readonly object _signal = new();
    private Thread? _thread;
    private volatile string? _fault;
    private volatile bool _stopping;
    private bool _woken;

    public string? Fault => _fault;

    public Retention Retention
    {
        get;
        set
        {
            field = value;
            Wake();
        }
    } = retention;

    public void Start()
    {
        _thread = new Thread(Run) { Name = "journal", IsBackground = true };
        _thread.Start();
    }

    public void Wake()
    {
        lock (_signal)
        {
            _woken = true;
            Monitor.Pulse(_signal);
        }
    }

    public void Stop(TimeSpan patience)
    {
        _stopping = true;
        Wake();
        _thread!.Join(patience);
    }

    private void Run()
    {
        using var timer = time.CreateTimer(_ => Wake(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        for (var (pause, lastTry) = (FirstPauseMs, false); !lastTry;)
        {
            var (stopping, started) = (_stopping, Environment.TickCount64);
            try
            {
                folderLock ??= FolderLock.Take(folder);
                timer.Change(Upkeep.Interval(Retention), Timeout.InfiniteTimeSpan);
                var more = writer.Step(Retention);
                if (shared.Damage is null)
                {
                    (_fault, shared.Unreadable, pause) = (null, null, FirstPauseMs);
                }

                progressed();
                lastTry = stopping && !more;
                Sleep(more || stopping ? 0 : Timeout.Infinite, untilWoken: true);
            }
            catch (IOException error) when (Disk.IsBusy(error))
            {
                // A command is reading the file. It is a fault only if entries wait long for it.
                Thread.Sleep(FirstPauseMs);
            }
            catch (Exception error)
            {
                // Nothing that goes wrong here may end the process, and with it the alarms.
                writer.FallBackToReading();
                _fault = $"the journal in {folder} cannot be written: {Cause(error)}";
                shared.Unreadable = shared.File is null ? Cause(error) : null;
                progressed();
                (pause, lastTry) = (Math.Min(2 * pause, LongestPauseMs), stopping);
                // A try that was long, such as a recovery, is not repeated back to back.
                Sleep(Math.Max(pause, shared.Damage is null ? 0 : 4 * (Environment.TickCount64 - started)), untilWoken: false);
            }
        }

        shared.Unreadable = "the service is stopping";
        writer.Finish();
        folderLock?.Dispose();
    }

    private void Sleep(long milliseconds, bool untilWoken)
    {
        var end = Environment.TickCount64 + milliseconds;
        lock (_signal)
        {
            while (!_stopping && !(untilWoken && _woken) && (milliseconds == Timeout.Infinite || Environment.TickCount64 < end))
            {
                Monitor.Wait(_signal, milliseconds == Timeout.Infinite ? Timeout.Infinite : (int)Math.Max(1, end - Environment.TickCount64));
            }

            _woken = false;
        }
    }

    // Without the file's name, so that one fault reads the same on every try.
    private static string Cause(Exception error) => error switch
    {
        IOException { HResult: > 0 and < 200 } => Marshal.GetPInvokeErrorMessage(error.HResult),
        UnauthorizedAccessException => "Permission denied",
        DamageException => $"it is damaged ({error.Message})",
        _ => error.Message,
    };
}
