using System.CommandLine;
using EdgeRisk.Cli.Terminal;
using EdgeRisk.Journal;
using EdgeRisk.Journal.Disks;
using EdgeRisk.Journal.Storage;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Cli.Log;

internal static class BackupCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "Where to put the copy; read it with 'edgerisk log --data FILE'" };
        var force = new Option<bool>("--force") { Description = "Replace FILE if it exists" };
        var (data, json) = (CommonOptions.Data(), CommonOptions.Json());
        var command = new Command("backup", "Copy the journal into one checked file, whether or not the service runs") { file, force, json, data };
        command.SetAction(async (given, cancel) =>
        {
            var target = Target(given.GetValue(file)!, given.GetValue(force));
            using var access = new JournalAccess(given.GetValue(data)!);
            var entries = await BackUpAsync(access, target, cancel);
            var bytes = new FileInfo(target).Length;
            if (given.GetValue(json))
            {
                Screen.Json(new { File = target, Entries = entries, Bytes = bytes });
            }
            else
            {
                Screen.Line($"{target}: {entries} {(entries == 1 ? "entry" : "entries")}, {bytes / 1048576.0:0.0#} MiB, checked");
            }
        });
        return command;
    }

    private static string Target(string name, bool force)
    {
        if (name.Length == 0 || Directory.Exists(name))
        {
            throw new BadInputException($"'{name}' is not a file name; give one such as {Path.Combine(name, $"journal-{DateTime.Now:yyyy-MM-dd}.db")}");
        }

        var target = Path.GetFullPath(name);
        var beside = JournalPaths.In(Path.GetDirectoryName(target)!);
        var why = !Directory.Exists(beside.Folder) ? $"the folder {beside.Folder} does not exist"
            // By the files and not by --data, which may reach the same folder through a link, or name another service's.
            : (target == beside.Data || target == beside.Log) && File.Exists(beside.Log) ? $"{name} belongs to a service's journal; put the copy elsewhere"
            : beside.Folder == "/dev" ? $"{name} is a device; name a file"
            : Path.Exists(target) && !force ? $"{name} exists; choose another name, or replace it with --force"
            : null;
        return why is null ? target : throw new BadInputException(why);
    }

    // Under another name until it is whole and checked, so that a failure never costs the backup that was there.
    private static async Task<long> BackUpAsync(JournalAccess access, string target, CancellationToken cancel)
    {
        var draft = Path.Combine(Path.GetDirectoryName(target)!, $".edgerisk-backup-{Guid.NewGuid():N}");
        try
        {
            using (var copy = Create(draft, target))
            {
                while (!await TryCopyAsync(access, copy, cancel))
                {
                    await access.PauseAsync(stuck: true, cancel);
                }

                Libc.Sync(copy.SafeFileHandle);
            }

            using var written = new OfflineJournal(draft);
            var entries = written.Verify();
            File.Move(draft, target, overwrite: true);
            Disk.SyncFolder(Path.GetDirectoryName(target)!);
            return entries;
        }
        catch (DamageException damage)
        {
            throw new FailureException($"no backup was made, as the journal is damaged ({damage.Message}); run 'edgerisk log --all' while the service runs, which recovers it");
        }
        catch (IOException error)
        {
            throw new FailureException($"no backup was made: {error.Message.Replace(draft, target)}", error);
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }

    private static FileStream Create(string draft, string target)
    {
        try
        {
            return new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
        }
        catch (UnauthorizedAccessException)
        {
            throw new FailureException($"you have no permission to write in {Path.GetDirectoryName(target)}; put the copy elsewhere");
        }
    }

    private static async Task<bool> TryCopyAsync(JournalAccess access, FileStream copy, CancellationToken cancel)
    {
        copy.SetLength(0);
        using var response = await access.TryGetAsync("/api/backup", cancel);
        if (response is null)
        {
            access.RequireJournal();
            return access.File.TryCopyTo(copy);
        }

        try
        {
            await (await response.Content.ReadAsStreamAsync(cancel)).CopyToAsync(copy, cancel);
            return true;
        }
        catch (IOException error) when (JournalAccess.IsBrokenOff(error))
        {
            return false;
        }
    }
}
