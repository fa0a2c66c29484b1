using System.Runtime.InteropServices;
using System.Text.Json;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Service.Access;

/// <summary>The logins of a data folder, in a file that only the folder's owner can read. Changes count at once.</summary>
internal sealed class AccountFile(string dataFolder)
{
    private const int Format = 1;

    private readonly string _path = Path.Combine(dataFolder, "operators.json");
    private readonly Lock _lock = new();
    private (DateTime Written, IReadOnlyList<Account> Accounts) _read;

    public IReadOnlyList<Account> All()
    {
        lock (_lock)
        {
            var written = File.GetLastWriteTimeUtc(_path);
            _read = written == _read.Written ? _read : (written, Read());
            return _read.Accounts;
        }
    }

    public Account? Find(string name) => All().FirstOrDefault(account => account.Name == name);

    public void Set(Account account) => Write([.. Read().Where(other => other.Name != account.Name), account]);

    public void Remove(string name)
    {
        var accounts = Read();
        Write(accounts.Any(account => account.Name == name)
            ? [.. accounts.Where(account => account.Name != name)]
            : throw new BadInputException($"unknown operator '{name}'; {Nearest.Hint(name, accounts.Select(account => account.Name))}"));
    }

    private IReadOnlyList<Account> Read()
    {
        try
        {
            return Json.Read<Stored>(File.ReadAllText(_path)) is { Format: Format, Operators: { } accounts } ? accounts : throw new JsonException();
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return [];
        }
        catch (Exception error) when (error is JsonException or IOException or UnauthorizedAccessException)
        {
            throw new FailureException($"{_path} cannot be read: {(error is JsonException ? "it is damaged or from a newer release; move it away and add the operators again" : error.Message)}");
        }
    }

    // Written aside and renamed, so that a power cut leaves the old list or the new.
    private void Write(IReadOnlyList<Account> accounts)
    {
        Directory.CreateDirectory(dataFolder);
        var aside = $"{_path}.{Environment.ProcessId}";
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite };
        using (var file = new FileStream(aside, options))
        {
            GiveToFolderOwner(file);
            JsonSerializer.Serialize(file, new Stored(Format, accounts), Json.Indented);
            file.Flush(flushToDisk: true);
        }

        File.Move(aside, _path, overwrite: true);
    }

    // Under sudo the file would be root's, and the service could not read it. struct statx has its ids at words 5 and 6.
    private void GiveToFolderOwner(FileStream file)
    {
        const int CurrentFolder = -100;
        const uint Owner = 0x18;
        var status = new uint[64];
        if (Environment.IsPrivilegedProcess && (statx(CurrentFolder, dataFolder, 0, Owner, status) != 0 || fchown((int)file.SafeFileHandle.DangerousGetHandle(), status[5], status[6]) != 0))
        {
            throw new FailureException($"{_path} cannot be given to the owner of its folder: {Marshal.GetLastPInvokeErrorMessage()}");
        }
    }

    [DllImport("libc", SetLastError = true, BestFitMapping = false)]
    private static extern int statx(int folder, [MarshalAs(UnmanagedType.LPUTF8Str)] string path, int flags, uint mask, [Out] uint[] status);

    [DllImport("libc", SetLastError = true)]
    private static extern int fchown(int file, uint user, uint group);

    private sealed record Stored(int Format, IReadOnlyList<Account>? Operators);
}
