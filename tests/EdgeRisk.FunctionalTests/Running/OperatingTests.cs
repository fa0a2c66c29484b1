using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Running;

public sealed class OperatingTests
{
    private const int Horn = 20;
    private const int Beacon = 21;

    [NeedsFact(Peers.Pymodbus)]
    public void Coils_follow_red_and_acknowledge_and_fall_to_alarm_when_the_service_stops()
    {
        using var plant = new LivePlant($"outputs: {{horn: {{device: plc, coil: {Horn}}}, beacon: {{device: plc, coil: {Beacon}}}}}");

        // A slow start can have raised an alarm of its own.
        plant.Service.Command("ack", "--all").Succeeded();
        Expect(horn: false, beacon: false);

        plant.TurnRed();
        Expect(horn: true, beacon: true);

        plant.Service.Command("ack", LivePlant.PoolVce).Succeeded();
        Expect(horn: false, beacon: true);

        plant.Repair();
        Expect(horn: false, beacon: false);

        plant.Service.Stop().Succeeded();
        Expect(horn: true, beacon: true);

        // De-energised means alarm.
        void Expect(bool horn, bool beacon) => Eventually.Passes(() => Assert.Equal((horn, beacon), (!plant.Plc.Coil(Horn), !plant.Plc.Coil(Beacon))));
    }

    [Fact]
    public void An_override_a_shelving_and_a_proof_test_survive_kill_9()
    {
        using var service = new RunningService(SmallSite.Unwired("proof-test: {every: 90d}"));
        service.Until(status => Assert.Equal(1, status.Item("barriers", "b").Number("lc")));

        service.Command("tested", "b", "--note", "WO 4711").Succeeded();
        service.Command("override", "b", "--lc", "0", "--reason", "@valve seized", "--for", "1s").Succeeded();
        service.Command("shelve", "t/fire", "--for", "1h", "--reason", "known").Succeeded();
        service.Process.Kill();
        service.Start();

        service.Until(status =>
        {
            Assert.Equal(("red", "shelved"), (status.Text("zone"), status.Item("alarms", "red/t/fire").Text("state")));
            Assert.Equal("unacknowledged", status.Item("alarms", "override-overdue/b").Text("state"));
        });
        Assert.Equal(Environment.GetEnvironmentVariable("SUDO_USER") is { } user && Environment.IsPrivilegedProcess ? user : Environment.UserName, service.Log("override")[0].Text("by"));
        Assert.Equal(2, service.Command("override", "b", "--lc", "3", "--reason", "better", "--for", "1h").Status);

        service.Command("override", "b", "--clear").Succeeded();
        Assert.Equal(2, service.Status().Item("barriers", "b").Number("lc"));
    }

    [NeedsFact(Peers.Pymodbus)]
    public void Reload_and_SIGHUP_swap_in_a_good_file_and_a_bad_one_leaves_the_old_running()
    {
        using var plant = new LivePlant();
        var (service, site) = (plant.Service, File.ReadAllText(plant.Service.SiteFile));

        File.WriteAllText(service.SiteFile, site.Replace("[fire-wall]", "[fire-wal]"));
        var refused = service.Command("reload");
        Assert.Equal(2, refused.Status);
        Assert.Matches(@"site.yaml:\d+:\d+: unknown barrier 'fire-wal'", refused.Error);
        plant.TurnRed();

        File.WriteAllText(service.SiteFile, site.Replace("PT-320 < 4", "PT-320 < 1"));
        service.Command("reload").Succeeded();
        Assert.Equal(1, service.Status().Item("barriers", "foam").Number("lc"));

        plant.Plc.SetFloat(4, 8.5f);
        File.WriteAllText(service.SiteFile, site.Replace("holding-register: 0,", "holding-register: 4,"));
        service.Process.Signal("HUP");
        service.Until(status => Assert.Equal(8.5, (double?)status.Item("signals", "PT-320")["value"]));
        Eventually.Passes(() => Assert.Equal(["started", "refused", "reloaded", "reloaded"], service.Log("service").Select(entry => entry.Text("to"))));
    }

    [Fact]
    public void A_reload_cannot_drop_an_override_by_renaming_its_barrier()
    {
        using var service = new RunningService(SmallSite.Unwired());
        service.Command("override", "b", "--lc", "0", "--reason", "seized", "--for", "1h").Succeeded();
        File.WriteAllText(service.SiteFile, SmallSite.Unwired().Replace("  b:", "  valve:").Replace("[b]", "[valve]"));

        Assert.Contains("clear the override first", service.Command("reload").Error);
        Assert.Equal("red", service.Status().Text("zone"));
    }

    [NeedsFact("faketime")]
    public void A_clock_that_starts_in_1970_and_jumps_upsets_neither_the_log_nor_an_override()
    {
        using var service = new RunningService(SmallSite.Unwired(), start: false);
        var clock = service.Folder.Write("clock", "@1970-01-02 00:00:00");
        service.Environment["LD_PRELOAD"] = Directory.GetDirectories("/usr/lib", "*-linux-gnu").Select(lib => $"{lib}/faketime/libfaketimeMT.so.1").First(File.Exists);
        (service.Environment["FAKETIME_TIMESTAMP_FILE"], service.Environment["FAKETIME_NO_CACHE"], service.Environment["FAKETIME_DONT_FAKE_MONOTONIC"]) = (clock, "1", "1");
        service.Environment["FAKETIME_FORCE_MONOTONIC_FIX"] = "0";
        service.Start();
        service.Command("override", "b", "--lc", "0", "--reason", "seized", "--for", "1h").Succeeded();

        foreach (var (year, jumps) in new[] { (2040, 1), (2026, 2) })
        {
            File.Move(service.Folder.Write("next", $"@{year}-06-01 00:00:00"), clock, overwrite: true);
            Eventually.Passes(() => Assert.Equal(jumps, service.Log("service").Count(entry => entry.Text("to") == "jumped")));
            AssertAnHourIsLeft(year);
        }

        service.Stop().Succeeded();
        service.Start();
        AssertAnHourIsLeft(2026);
        var log = service.Log();
        Assert.Equal(Enumerable.Range(1, log.Count), log.Select(entry => (int)entry["seq"]!));
        Assert.Equal(["1970", "2040", "2026"], log.Select(entry => entry.Text("time")![..4]).Distinct());

        void AssertAnHourIsLeft(int year)
        {
            var status = service.Status();
            var (now, cap) = ((DateTimeOffset)status["time"]!, status.Item("barriers", "b")["override"]!);
            Assert.Equal((year, false), (now.AddDays(1).Year, (bool)cap["overdue"]!));
            Assert.InRange(((DateTimeOffset)cap["until"]! - now).TotalMinutes, 50, 60);
        }
    }
}
