using System.Text.Json.Nodes;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Cascades;

public sealed class LiveCascadeTests
{
    private const string Matrix = "matrix: {C1: {yellow: 1e-4, red: 1e-2}, C2: {yellow: 1e-5, red: 1e-3}, C3: {yellow: 1e-6, red: 1e-4}, C4: {yellow: 1e-7, red: 1e-5}}";

    [NeedsFact(Peers.Pymodbus)]
    public void Losing_the_deluge_on_a_link_turns_the_neighbour_red_and_the_log_says_why()
    {
        using var plc = new PymodbusServer();
        plc.SetFloat(0, 10);
        using var service = new RunningService($$$"""
            edgerisk: 1
            {{{Matrix}}}
            hold: 0s
            devices: {plc: {modbus-tcp: "{{{plc.Address}}}", poll: 100ms, timeout: 5s, stale: 60s}}
            signals: {PT-1: {device: plc, holding-register: 0, type: float32, unit: bar}}
            barriers: {deluge: {lc: 2, rules: [{when: PT-1 < 6, lc: 0, reason: No fire water}]}}
            bowties: {burst: {causes: {frequency: 1.0e-8}, consequences: {scenario: bleve, class: C4} }}
            domino:
              items: {pump: {frequency: 1.0e-4}, tank: {feeds: burst, position: {x: 3, y: 4} }}
              links: [{from: pump, to: tank, probability: 0.5, barriers: [deluge]}]
            """);
        service.UntilZone("yellow");
        Assert.Equal(0.005, Cascades(service).Items("links")[0].Number("probability"), 1e-15);

        plc.SetFloat(0, 2);
        service.UntilZone("red");
        Assert.Equal(5e-5, service.Status().Item("domino", "tank").Number("total"), 1e-15);
        var report = Cascades(service);
        Assert.Equal(0.5, report.Items("links")[0].Number("probability"));
        Assert.Equal(4, report.Item("domino", "tank")["position"]!.Number("y"));
        Assert.Contains("pump > tank", service.Command("cascades").Succeeded().Output);
        Assert.Matches(@"tank +0 +5\.00e-5 +5\.00e-7", service.Command("status").Succeeded().Output);
        Eventually.Passes(() => Assert.Contains(service.Log("zone"), entry => entry.Text("subject") == "burst/bleve" && entry.Text("cause")!.Contains("deluge LC2 to LC0")));

        plc.SetFloat(0, 10);
        service.UntilZone("yellow");
    }

    [Fact]
    public void A_site_with_only_a_domino_section_evaluates_and_runs()
    {
        using var service = new RunningService($$$"""
            edgerisk: 1
            {{{Matrix}}}
            barriers: {deluge: {lc: 1}}
            domino:
              items: {A: {frequency: 1.0e-5}, B: {frequency: 2.0e-5}}
              links: [{from: A, to: B, probability: 0.5, barriers: [deluge]}]
            """);
        service.UntilZone("green");
        Assert.All([service.Status(), ChildProcess.EdgeRisk("evaluate", service.SiteFile, "--json").Json], answer =>
        {
            Assert.Equal(2e-5, answer.Item("domino", "B").Number("initiating"), 1e-15);
            Assert.Equal(2.05e-5, answer.Item("domino", "B").Number("total"), 1e-15);
        });
        Assert.Equal(2.5e-5, ChildProcess.EdgeRisk("cascades", service.SiteFile, "--set", "deluge=0", "--json").Json.Item("domino", "B").Number("total"), 1e-15);
    }

    private static JsonNode Cascades(RunningService service) => service.Command("cascades", "--json").Json;
}
