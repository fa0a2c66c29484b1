namespace EdgeRisk.Tests.Support;

/// <summary>The real service watching the worked example on a pymodbus server, which starts healthy.</summary>
internal sealed class LivePlant : IDisposable
{
    public const string PoolVce = "large-breach/pool-vce";

    /// <param name="more">More sections for the site file.</param>
    public LivePlant(string more = "", bool start = true)
    {
        Plc.SetFloat(0, 9);
        Array.ForEach([10, 11, 12], register => Plc.SetRegister(register, 4000));

        // A long stale time, so that a loaded machine does not lose the device.
        Service = new RunningService(RunningService.EthyleneOxide(Plc.Address, $"hold: 200ms\n{more}").Replace("stale: 2s", "stale: 8s"), start);
        if (start)
        {
            UntilHealthy();
        }
    }

    public PymodbusServer Plc { get; } = new();

    public RunningService Service { get; }

    /// <summary>Bypasses the interlock and loses the foam pressure.</summary>
    public void TurnRed()
    {
        Plc.SetCoil(0, true);
        Plc.SetFloat(0, 2.1f);
        Service.Until(status => Assert.Equal(("red", "failed"), (status.Text("zone"), status.Item("barriers", "foam").Text("state"))));
    }

    public void Repair()
    {
        Plc.SetCoil(0, false);
        Plc.SetFloat(0, 9);
        UntilHealthy();
    }

    public void UntilHealthy() => Service.Until(status =>
    {
        Assert.All(status.Items("barriers"), barrier => Assert.Equal("healthy", barrier.Text("state")));
        Assert.Equal("green", status.Item("scenarios", PoolVce).Text("zone"));
    });

    public void Dispose()
    {
        Service.Dispose();
        Plc.Dispose();
    }
}
