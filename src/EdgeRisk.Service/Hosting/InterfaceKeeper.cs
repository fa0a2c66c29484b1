using EdgeRisk.Model;
using EdgeRisk.Service.Monitoring;

namespace EdgeRisk.Service.Hosting;

/// <summary>
/// Keeps the interfaces up, and starts one anew when a reload changes its settings. One that cannot start is a
/// service fault and is tried again; monitoring goes on.
/// </summary>
internal sealed class InterfaceKeeper(PlantMonitor monitor) : IAsyncDisposable
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource _stopping = new();
    private readonly List<Task> _kept = [];

    /// <summary>Completes after the first try.</summary>
    /// <param name="settingsOf">What the interface is started from, compared by value; null when it is off.</param>
    /// <param name="start">Gives the running interface, which is disposed to stop it.</param>
    public Task KeepAsync<T>(string name, Func<Site, T?> settingsOf, Func<T, Task<IAsyncDisposable>> start)
        where T : class
    {
        var tried = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        _kept.Add(RunAsync(name, () => settingsOf(monitor.Program.Site), start, tried));
        return tried.Task;
    }

    public async ValueTask DisposeAsync()
    {
        await _stopping.CancelAsync();
        await Task.WhenAll(_kept);
        _stopping.Dispose();
    }

    private async Task RunAsync<T>(string name, Func<T?> current, Func<T, Task<IAsyncDisposable>> start, TaskCompletionSource tried)
        where T : class
    {
        while (!_stopping.IsCancellationRequested)
        {
            try
            {
                var settings = current();
                await using var running = settings is null ? null : await start(settings);
                monitor.Interfaces.Report(name, null);
                tried.TrySetResult();
                while (await PauseAsync() && Equals(current(), settings))
                {
                }
            }
            catch (Exception error)
            {
                monitor.Interfaces.Report(name, error.Message);
                tried.TrySetResult();
                await PauseAsync();
            }
        }
    }

    private async Task<bool> PauseAsync()
    {
        await Task.Delay(LookEvery, _stopping.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return !_stopping.IsCancellationRequested;
    }
}
