using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Running;

public sealed class MainJobTests
{
    [NeedsFact(Peers.Pymodbus)]
    public void Bypass_and_lost_foam_pressure_are_red_in_the_status_and_in_the_log_also_after_kill_9()
    {
        using var plant = new LivePlant();
        var service = plant.Service;
        plant.TurnRed();

        var status = service.Command("status", "--json").Json;
        BruteForce.AssertClose(1.5517e-5, status.Item("scenarios", LivePlant.PoolVce).Number("frequency"), 5e-5);
        Assert.Equal(2.1, status.Item("signals", "PT-320").Number("value"));
        Assert.Matches(@"large-breach/pool-vce\) +C4 +1\.55e-5 +5\.02e-8 +red", service.Command("status").Output);
        Eventually.Passes(AssertLogged);
        Eventually.Passes(() => Assert.Contains("zone large-breach/pool-vce", service.Process.Error));

        service.Process.Kill();
        AssertLogged();

        service.Start();
        service.UntilZone("red");
        Assert.Equal(0, service.Stop().Status);
        AssertLogged();
        Assert.Equal(["started", "unclean-stop", "started", "stopped"], service.Log("service").Select(entry => entry.Text("to")));

        void AssertLogged()
        {
            var red = Assert.Single(service.Log("zone"), entry => entry.Text("to") == "red");
            Assert.Equal(LivePlant.PoolVce, red.Text("subject"));
            Assert.Contains("Foam on the pool (foam) LC2 to LC0: no foam pressure, PT-320 = 2.1 bar", red.Text("cause"));
            Assert.StartsWith(red.Text("site_hash"), ChildProcess.Run("sha256sum", service.SiteFile).Output);
        }
    }

    [NeedsFact(Peers.Pymodbus)]
    public void Stopping_the_server_makes_barriers_unknown_and_restarting_it_recovers()
    {
        using var plant = new LivePlant();

        plant.Plc.Stop();
        plant.Service.Until(status =>
        {
            Assert.All(["foam", "overfill-trip"], id => Assert.Equal("unknown", status.Item("barriers", id).Text("state")));
            Assert.Equal(("red", true), (status.Text("zone"), (bool)status.Item("scenarios", LivePlant.PoolVce)["assumed"]!));
            Assert.Equal("lost", status.Item("devices", "plc").Text("state"));
        });

        plant.Plc.Start();
        plant.UntilHealthy();
        Eventually.Passes(() => Assert.Equal(["lost", "ok"], plant.Service.Log("device").Select(entry => entry.Text("to")).TakeLast(2)));
    }

    [Fact]
    public void The_demo_tells_its_story_anywhere()
    {
        using var folder = new TempFolder();

        // A folder this deep does not fit in a socket's address.
        var data = folder[new string('d', 120)];
        using var demo = new ChildProcess("/bin/sh", ["-c", $"cd / && exec {ChildProcess.EdgeRiskPath} demo --once --data {data} --listen 127.0.0.1:0"]);
        Eventually.True(() => demo.Output.Contains("Page: http://127.0.0.1:"), "the demo starts");
        Assert.Equal("Demo tank farm", ChildProcess.EdgeRisk("status", "--json", "--data", data).Json.Text("site"));

        Assert.Matches("(?s)interlock bypassed.*no foam pressure.*pool-vce +yellow -> red.*Repair.*pool-vce +red -> ", demo.Wait().Succeeded().Output);
    }

    [NeedsFact("tmux", Peers.Pymodbus)]
    public void Watch_follows_the_plant_and_shows_nothing_old_when_the_service_dies()
    {
        using var plant = new LivePlant();
        string[] tmux = ["-S", plant.Service.Folder["tmux"]];
        ChildProcess.Run("tmux", [.. tmux, "new-session", "-d", "-x", "100", "-y", "24", $"{ChildProcess.EdgeRiskPath} watch --data {plant.Service.Data}"]).Succeeded();
        try
        {
            plant.TurnRed();
            Eventually.Passes(() => Assert.Matches("(?s)^Ethylene oxide storage: red.*No foam pressure", Screen()));

            plant.Service.Process.Kill();
            Eventually.Passes(() => Assert.StartsWith("NO LIVE DATA since", Screen()));
            Assert.DoesNotContain("foam", Screen());
        }
        finally
        {
            ChildProcess.Run("tmux", [.. tmux, "kill-server"]);
        }

        string Screen() => ChildProcess.Run("tmux", [.. tmux, "capture-pane", "-p"]).Output;
    }
}
