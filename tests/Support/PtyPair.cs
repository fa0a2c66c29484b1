namespace EdgeRisk.Tests.Support;

/// <summary>Two serial ports joined by socat. A pty carries 8N1 only.</summary>
internal sealed class PtyPair : IDisposable
{
    private readonly TempFolder _folder = new();
    private ChildProcess? _socat;

    /// <param name="farPort">A loopback port to join the near end to, in place of the second pty.</param>
    public PtyPair(int? farPort = null)
    {
        FarPort = farPort;
        PlugIn();
    }

    public string Near => _folder["near"];

    public string Far => _folder["far"];

    private int? FarPort { get; }

    public void PlugIn()
    {
        _socat = new ChildProcess("socat", [$"pty,raw,echo=0,link={Near}", FarPort is null ? $"pty,raw,echo=0,link={Far}" : $"tcp:127.0.0.1:{FarPort},nodelay"]);
        Eventually.True(() => File.Exists(Near) && (FarPort is not null || File.Exists(Far)), "socat makes its ports");
    }

    public void Unplug()
    {
        _socat?.Dispose();
        _socat = null;
        File.Delete(Near);
        File.Delete(Far);
    }

    public void Dispose()
    {
        Unplug();
        _folder.Dispose();
    }
}
