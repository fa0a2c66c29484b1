namespace EdgeRisk.Tests.Support;

/// <summary>A broker on loopback. In its settings, FOLDER stands for its own folder.</summary>
internal sealed class Mosquitto(string settings) : IDisposable
{
    private ChildProcess? _process;

    public TempFolder Folder { get; } = new();

    public int Port { get; } = Peers.FreePort();

    public string[] Address => ["-h", "127.0.0.1", "-p", $"{Port}"];

    public string Log => _process!.Error;

    public void Start()
    {
        var common = $"user {Environment.UserName}\npersistence true\npersistence_location {Folder.Path}/\nlistener {Port} 127.0.0.1";
        _process = new ChildProcess("mosquitto", ["-c", Folder.Write("mosquitto.conf", $"{common}\n{settings.Replace("FOLDER", Folder.Path)}\n")]);
        Eventually.Passes(() => Assert.Contains(" running", _process.Error));
    }

    public void Publish(string topic, string payload, bool retain = false) =>
        ChildProcess.Run("mosquitto_pub", [.. Address, "-q", "1", "-t", topic, "-f", Folder.Write("payload", payload), .. retain ? ["-r"] : (string[])[]]).Succeeded();

    /// <summary>STOP leaves its connections open and mute, as a pulled cable does, and CONT ends that.</summary>
    public void Signal(string name) => _process!.Signal(name);

    public void Stop()
    {
        _process!.Signal("TERM");
        _process.Wait();
        _process.Dispose();
        _process = null;
    }

    public void Dispose()
    {
        _process?.Dispose();
        Folder.Dispose();
    }
}
