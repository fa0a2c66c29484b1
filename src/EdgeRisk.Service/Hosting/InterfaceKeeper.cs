using EdgeRisk.Service.Monitoring;

namespace EdgeRisk.Service.Hosting;

/// <summary>Keeps the interfaces up. One that cannot start is a service fault and is tried again; monitoring goes on.</summary>
internal sealed class InterfaceKeeper(PlantMonitor monitor) : IAsyncDisposable
{
    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(2);

    private readonly CancellationTokenSource _stopping = new();
    private readonly List<Task> _kept = [];

    /// <summary>Completes after the first try.</summary>
    /// <param name="start">Gives the running interface, which is disposed when the service stops.</param>
    public Task KeepAsync(string name, Func<CancellationToken, Task<IAsyncDisposable>> start)
    {
        var tried = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        _kept.Add(RunAsync(name, start, tried));
        return tried.Task;
    }

    public async ValueTask DisposeAsync()
    {
        await _stopping.CancelAsync();
        await Task.WhenAll(_kept);
        _stopping.Dispose();
    }

    private async Task RunAsync(string name, Func<CancellationToken, Task<IAsyncDisposable>> start, TaskCompletionSource tried)
    {
        while (!_stopping.IsCancellationRequested)
        {
            try
            {
                await using var running = await start(_stopping.Token);
                monitor.Interfaces.Report(name, null);
                tried.TrySetResult();
                await PauseAsync(Timeout.InfiniteTimeSpan);
            }
            catch (Exception error)
            {
                monitor.Interfaces.Report(name, error.Message);
                tried.TrySetResult();
                await PauseAsync(RetryAfter);
            }
        }
    }

    private async Task PauseAsync(TimeSpan length) => await Task.Delay(length, _stopping.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
}
