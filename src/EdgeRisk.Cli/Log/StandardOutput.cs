using System.Runtime.InteropServices;
using System.Text;

namespace EdgeRisk.Cli.Log;

/// <summary>
/// Buffered standard output that notices when its reader has gone. .NET hides a broken pipe, so without this
/// <c>log --follow | head</c> would never end, and neither would one whose SSH session was lost.
/// </summary>
internal sealed class StandardOutput : IDisposable
{
    private const short ErrorOrHangUp = 0x08 | 0x10;

    private readonly CancellationTokenSource _stop;
    private readonly Timer _watch;

    public StandardOutput(CancellationToken cancel)
    {
        _stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        _watch = new Timer(_ => Check(), null, 100, 100);
    }

    public TextWriter Text { get; } = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false), 1 << 16);

    /// <summary>Cancelled by the caller's token, or when nobody reads any more.</summary>
    public CancellationToken Stop => _stop.Token;

    public bool IsClosed { get; private set; }

    public void Dispose()
    {
        _watch.DisposeAsync().AsTask().Wait();
        _stop.Dispose();
    }

    private void Check()
    {
        var output = new PollRequest { Descriptor = 1 };
        if (poll(ref output, 1, 0) > 0 && (output.Happened & ErrorOrHangUp) != 0)
        {
            IsClosed = true;
            // Not on this thread, where the command would run on to Dispose and wait for this very call.
            _ = _stop.CancelAsync();
        }
    }

    [DllImport("libc")]
    private static extern int poll(ref PollRequest request, nuint count, int timeout);

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Wanted;
        public short Happened;
    }
}
