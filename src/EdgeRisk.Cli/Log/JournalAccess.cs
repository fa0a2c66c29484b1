using System.Net.Sockets;
using EdgeRisk.Cli.Connection;
using EdgeRisk.Journal;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Cli.Log;

/// <summary>The two ways to a journal: through the service, which is always tried first, and straight to the file.</summary>
internal sealed class JournalAccess(string data) : IDisposable
{
    private const int PatienceMs = 20_000;

    private readonly ServiceClient _service = new(data);
    private long? _stuckSince;

    public OfflineJournal File { get; private set; } = new(data);

    public bool HasFile
    {
        get
        {
            try
            {
                return File.Exists;
            }
            catch (UnauthorizedAccessException)
            {
                throw new FailureException($"no permission to read the journal in {data}; join the group that owns that folder, or use sudo");
            }
        }
    }

    /// <summary>Why the last request failed, unless it was just that no service runs.</summary>
    public FailureException? Refusal { get; private set; }

    /// <summary>Whether the service went away in the middle of an answer.</summary>
    public static bool IsBrokenOff(Exception error) => error is HttpIOException or IOException { InnerException: SocketException };

    /// <summary>Null when no service answers.</summary>
    public async Task<HttpResponseMessage?> TryGetAsync(string route, CancellationToken cancel)
    {
        Refusal = null;
        try
        {
            var response = await _service.OpenAsync(route, cancel);
            if (File.Damage is not null)
            {
                // The service has recovered the journal, so the temporary copy is out of date.
                File.Dispose();
                File = new OfflineJournal(data);
            }

            return response;
        }
        catch (FailureException error)
        {
            // The file may still be readable: a killed service leaves a socket that this user may not be allowed to try.
            Refusal = error is ServiceDownException ? null : error;
            return null;
        }
    }

    public void RequireJournal()
    {
        if (!HasFile)
        {
            throw Refusal ?? new FailureException($"there is no journal in {data}; name the service's data folder with --data");
        }
    }

    /// <summary>A service that is starting or stopping has the file but does not answer, which passes.</summary>
    public async Task PauseAsync(bool stuck, CancellationToken cancel)
    {
        _stuckSince = stuck ? _stuckSince ?? Environment.TickCount64 : null;
        if ((stuck && Refusal is not null) || Environment.TickCount64 - _stuckSince > PatienceMs)
        {
            throw Refusal ?? new FailureException($"a service has the journal in {data} open, but does not answer on its socket");
        }

        await Task.Delay(stuck ? 50 : 0, cancel);
    }

    public void Dispose()
    {
        _service.Dispose();
        File.Dispose();
    }
}
