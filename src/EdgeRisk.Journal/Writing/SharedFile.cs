using EdgeRisk.Journal.Storage;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Journal.Writing;

/// <summary>The open journal, shared by the writer, which alone opens and closes it, and the service's readers.</summary>
internal sealed class SharedFile(Action wakeWriter)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private volatile DamageException? _damage;
    private volatile string? _unreadable;
    private int _backups;

    public Lock Gate { get; } = new();

    /// <summary>Null before the journal is open, and while it is being recovered or cannot be opened.</summary>
    public JournalFile? File { get; private set; }

    /// <summary>Found by anyone, and mended by the writer.</summary>
    public DamageException? Damage { get => _damage; set => _damage = value; }

    /// <summary>Why there is no point in waiting for <see cref="File"/>.</summary>
    public string? Unreadable { get => _unreadable; set => _unreadable = value; }

    /// <summary>Counts the changes to the data file. Changed under the gate.</summary>
    public long Generation { get; set; }

    public bool IsBeingCopied => Volatile.Read(ref _backups) > 0;

    public void Replace(JournalFile? file)
    {
        lock (Gate)
        {
            File?.Dispose();
            File = file;
        }
    }

    /// <summary>Waits out a file that is being opened or recovered.</summary>
    public T Read<T>(Func<JournalFile, T> read)
    {
        for (var end = Environment.TickCount64 + Patience.TotalMilliseconds; ; Thread.Sleep(20))
        {
            var why = "the disk does not answer";
            if (Gate.TryEnter(Patience))
            {
                try
                {
                    if (File is not null && Damage is null)
                    {
                        return read(File);
                    }

                    why = Damage is null ? "it is still being opened" : "it is damaged and is being recovered";
                }
                catch (DamageException damage)
                {
                    Damage = damage;
                    wakeWriter();
                }
                catch (IOException error)
                {
                    why = error.Message;
                }
                finally
                {
                    Gate.Exit();
                }
            }

            if (Unreadable is not null || Environment.TickCount64 > end)
            {
                throw new FailureException($"the journal cannot be read now: {Unreadable ?? why}");
            }
        }
    }

    /// <summary>Writing goes on meanwhile, into the write-ahead log; only checkpoints wait.</summary>
    public async Task CopyToAsync(Stream output, Action<long> length, CancellationToken cancel)
    {
        Interlocked.Increment(ref _backups);
        try
        {
            var (snapshot, generation) = Read(file => (new Snapshot(file.Database), Generation));
            length(snapshot.Length);
            var buffer = new byte[1 << 18];
            for (var offset = 0L; offset < snapshot.Length; offset += buffer.Length)
            {
                var count = Read(file => generation == Generation ? snapshot.Read(file.Database, buffer, offset)
                    : throw new FailureException("the journal changed too much while it was being copied; try again"));
                await output.WriteAsync(buffer.AsMemory(0, count), cancel);
            }
        }
        finally
        {
            Interlocked.Decrement(ref _backups);
        }
    }
}
