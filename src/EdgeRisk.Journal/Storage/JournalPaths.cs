namespace EdgeRisk.Journal.Storage;

/// <summary>A LiteDB data file and its write-ahead log, which is named as LiteDB's own tools expect.</summary>
internal sealed record JournalPaths(string Data)
{
    public string Folder => Path.GetDirectoryName(Data)!;

    public string Log { get; private init; } = $"{Path.ChangeExtension(Data, null)}-log{Path.GetExtension(Data)}";

    /// <summary>A folder that may not be entered is an error, and never looks empty.</summary>
    public bool Exist => LengthOf(Data) is not null || LengthOf(Log) > 0;

    public static JournalPaths In(string folder) => new(Path.GetFullPath(Path.Combine(folder, "journal.db")));

    /// <summary>A backup has no write-ahead log, whatever the files beside it are called.</summary>
    public static JournalPaths Of(string file) =>
        new JournalPaths(Path.GetFullPath(file)) is var paths && paths == In(paths.Folder) ? paths : paths with { Log = "" };

    public void Delete()
    {
        File.Delete(Log);
        File.Delete(Data);
    }

    private static long? LengthOf(string path)
    {
        try
        {
            return new FileInfo(path).Length;
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            return null;
        }
    }
}
