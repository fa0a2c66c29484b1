using EdgeRisk.Field.Simulation;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Page;

/// <summary>The real service on the demo's site, with a PLC that the test controls and one operator.</summary>
internal sealed class DemoPlant : IDisposable
{
    public const string Operator = "anna";
    public const string Password = "correct horse battery";

    /// <param name="edit">Changes the text of the site file.</param>
    public DemoPlant(Func<string, string>? edit = null)
    {
        // Patient with the PLC, since a browser can keep a small machine busy for seconds.
        var site = File.ReadAllText(Checkout.File("config/demo.yaml")).Replace("127.0.0.1:5020", Plc.EndPoint.ToString())
            .Replace("timeout: 500ms, stale: 2s", "timeout: 10s, stale: 30s").Replace("hold: 3s", "hold: 200ms");
        Service = new RunningService(edit?.Invoke(site) ?? site);
        Service.UntilZone("yellow");
    }

    public SimulatedPlant Plc { get; } = new();

    public RunningService Service { get; }

    public void AddOperator(params string[] options)
    {
        using var add = new ChildProcess(ChildProcess.EdgeRiskPath, ["operator", "add", Operator, "--data", Service.Data, .. options]);
        add.Input.WriteLine(Password);
        add.Input.Close();
        add.Wait().Succeeded();
    }

    public void TurnRed()
    {
        Plc.BypassInterlock(true);
        Plc.FoamPressure(2.1f);
        Service.UntilZone("red");
    }

    public void Dispose()
    {
        Service.Dispose();
        Plc.Dispose();
    }
}
