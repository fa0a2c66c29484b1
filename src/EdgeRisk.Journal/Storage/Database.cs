using EdgeRisk.Journal.Disks;
using EdgeRisk.Model.Words;
using LiteDB;
using LiteDB.Engine;
using Microsoft.Win32.SafeHandles;

namespace EdgeRisk.Journal.Storage;

/// <summary>
/// LiteDB made durable: a commit counts once <see cref="Sync"/> returns, checkpoints happen only when asked for, no cursor
/// stays open, and every error is either the disk's (<see cref="IOException"/>) or the file's (<see cref="DamageException"/>).
/// After either it must be opened anew. One thread at a time, except that <see cref="Sync"/> may run beside a reader.
/// </summary>
internal sealed class Database : IDisposable
{
    private readonly SafeFileHandle? _dataFile;
    private readonly SafeFileHandle? _logFile;
    private readonly PageFile _data;
    private readonly PageFile _log;
    private LiteEngine? _engine;
    private long _synced = long.MaxValue;

    static Database() => FinalizerGuard.Install();

    public Database(JournalPaths paths, Disk disk, bool writable)
    {
        try
        {
            _dataFile = writable || File.Exists(paths.Data) ? disk.Open(paths.Data, writable) : null;
            _logFile = writable || File.Exists(paths.Log) ? disk.Open(paths.Log, writable) : null;
            (_data, _log) = (new PageFile(_dataFile, disk, isLog: false), new PageFile(_logFile, disk, isLog: true));
        }
        catch
        {
            _dataFile?.Dispose();
            throw;
        }

        Paths = paths;
    }

    public JournalPaths Paths { get; }

    public long LogLength => _log.Length;

    public void Create() => Guard(() =>
    {
        _data.Writable = _log.Writable = true;
        _engine = Start();
        _engine.Pragma(Pragmas.CHECKPOINT, 0);
        _engine.Pragma(Pragmas.USER_VERSION, JournalFormat.Current);
    });

    /// <summary>Opens it for reading. Nothing is changed until <see cref="AllowWrites"/>.</summary>
    public void Load() => Guard(() =>
    {
        var header = new byte[PageFile.PageSize];
        _data.ReadAt(header, 0);
        JournalFormat.RefuseNewer(header, Paths.Data);
        var log = WriteAheadLog.Read(_log, _data.Length);
        JournalFormat.RefuseNewer(log.Pages.ContainsKey(0) ? log.Settled(_log, 0) : header, Paths.Data);
        _log.SetLength(log.Length);
        _engine = Start();
        if (_engine.Pragma(Pragmas.USER_VERSION) != JournalFormat.Current || _engine.Pragma(Pragmas.CHECKPOINT) != 0)
        {
            throw new DamageException("its header is not a journal's");
        }
    });

    public void AllowWrites()
    {
        _data.Writable = _log.Writable = true;
        // LiteDB may reuse the number of a commit that was cut short, which would bring its pages to life.
        _log.SetLength(_log.Length);
        Sync();
        Disk.SyncFolder(Paths.Folder);
    }

    /// <summary>A killed service may have left a commit unsynced, and what a reader shows must outlast a power cut.</summary>
    public void SyncForReader()
    {
        try
        {
            if (_logFile is not null && _log.Length > 0)
            {
                Libc.Sync(_logFile);
            }
        }
        catch (IOException)
        {
            // A failing disk is when the log is wanted most.
        }
    }

    public List<BsonDocument> Find(string collection, long from = long.MinValue, long to = long.MaxValue)
    {
        var found = new List<BsonDocument>();
        Guard(() =>
        {
            // With parameters, as LiteDB keeps every expression that it has compiled for ever.
            var query = new Query { Where = { BsonExpression.Create("_id BETWEEN @0 AND @1", from, to) } };
            using var reader = _engine!.Query(collection, query);
            while (reader.Read())
            {
                found.Add(Checksum.IsSound(reader.Current.AsDocument) ? reader.Current.AsDocument : throw new DamageException("a record fails its checksum"));
            }
        });
        return found;
    }

    /// <summary>All of the changes or none.</summary>
    public void Commit(Action<Changes> make) => Guard(() =>
    {
        _engine!.BeginTrans();
        make(new Changes(_engine));
        _engine.Commit();
    });

    public void Sync()
    {
        _log.Sync();
        _synced = _log.Length;
    }

    /// <summary>Moves the write-ahead log into the data file. The log is synced first, as it must mend a move that is cut short.</summary>
    public void Checkpoint() => Guard(() =>
    {
        Sync();
        _engine!.Checkpoint();
        Sync();
    });

    /// <summary>The write-ahead log's pages, and the length that the data file will have with them.</summary>
    public (Dictionary<long, byte[]> Pages, long Length) Unsettled()
    {
        var log = WriteAheadLog.Read(_log, _data.Length);
        var length = Math.Max(_data.Length, (log.Pages.Keys.DefaultIfEmpty().Max() + 1) * PageFile.PageSize);
        return (log.Pages.Keys.ToDictionary(page => page, page => log.Settled(_log, page)), length);
    }

    public void ReadData(Memory<byte> bytes, long offset) => Guard(() => _data.ReadAt(bytes.Span, offset));

    public void Dispose()
    {
        try
        {
            // After a failed sync the system may show pages that it will never write. They are taken back, to be written again.
            if (_log.Length > _synced)
            {
                _log.SetLength(_synced);
            }
        }
        catch (IOException)
        {
            // The writer looks at what is there when it opens the file again.
        }

        _data.Writable = _log.Writable = false;
        _engine?.Dispose();
        _logFile?.Dispose();
        _dataFile?.Dispose();
    }

    private LiteEngine Start() => new(new EngineSettings { DataStream = _data, LogStream = _log, TempStream = new MemoryStream(), Collation = Collation.Binary });

    private void Guard(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is not (FailureException or DamageException))
        {
            // LiteDB meets a damaged page with any kind of exception.
            throw (_data.Failure ?? _log.Failure) is { } failure ? new IOException(failure.Message, failure.HResult)
                : new DamageException(error is InvalidDataException or IOException ? error.Message : "its pages do not fit together", error);
        }
    }

    internal readonly struct Changes(LiteEngine engine)
    {
        public void Add(string collection, IEnumerable<BsonDocument> documents) => engine.Insert(collection, documents.Select(Checksum.Seal), BsonAutoId.Int64);

        public void Put(string collection, IEnumerable<BsonDocument> documents) => engine.Upsert(collection, documents.Select(Checksum.Seal), BsonAutoId.Int64);

        public void Delete(string collection, IEnumerable<long> ids) => engine.Delete(collection, ids.Select(id => new BsonValue(id)));
    }
}
