using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Journal;

/// <summary>The real service on real failing file systems: a small tmpfs in a user namespace of the test's own, which needs no root.</summary>
public sealed class BadDiskTests : IDisposable
{
    private readonly LoggingPlant _plant = new();
    private ChildProcess? _namespace;

    public void Dispose()
    {
        _namespace?.Dispose();
        _plant.Dispose();
    }

    [NeedsFact("unshare", "nsenter")]
    public void A_full_disk_raises_a_fault_alarms_go_on_and_the_entries_are_written_later()
    {
        MountSmallDisk();
        StartCalm();
        OnDisk("cat /dev/zero > \"$1/filler\"; test -s \"$1/filler\"");

        _plant.SetRed(true);
        Eventually.Passes(() => Assert.Contains("No space left", _plant.Faults));
        _plant.SetRed(false);
        Assert.DoesNotContain("red", _plant.Story());
        _plant.Run("backup", _plant.Folder["copy.db"]).Succeeded();

        OnDisk("rm \"$1/filler\"");
        AssertCaughtUp();
    }

    [NeedsFact("unshare", "nsenter")]
    public void On_a_read_only_disk_the_service_starts_alarms_and_writes_once_it_can()
    {
        MountSmallDisk();
        StartCalm();
        _plant.Kill();
        OnDisk("mount -o remount,bind,ro \"$1\"");

        _plant.Start();
        _plant.SetRed(true);
        Eventually.Passes(() => Assert.Contains("cannot be written: Read-only file system", _plant.Said));
        _plant.SetRed(false);
        Assert.DoesNotContain("red", _plant.Story());

        OnDisk("mount -o remount,bind,rw \"$1\"");
        AssertCaughtUp();
    }

    [NeedsFact("unshare", "nsenter")]
    public void On_a_read_only_disk_with_a_dead_socket_commands_reach_the_service_and_overrides_are_remembered()
    {
        MountSmallDisk();
        StartCalm();
        _plant.Run("override", "trip", "--lc", "2.5", "--reason", "Valve sticks", "--for", "8h").Succeeded();
        _plant.Kill();
        OnDisk("test -S \"$1/edgerisk.sock\" && mount -o remount,bind,ro \"$1\"");

        _plant.Start();
        Eventually.Passes(() => Assert.Contains("Valve sticks", _plant.Run("status", "--json").Succeeded().Output));
        AssertRedCanBeAcknowledged();
        Assert.Contains(_plant.Log, entry => (string?)entry["kind"] == "override");
        _plant.Run("backup", _plant.Folder["copy.db"]).Succeeded();
    }

    [NeedsFact("unshare", "nsenter")]
    public void On_an_empty_read_only_disk_commands_reach_the_service_and_its_socket_is_made_once_it_can_be()
    {
        MountSmallDisk();
        OnDisk("mount -o remount,bind,ro \"$1\"");

        _plant.Start();
        AssertRedCanBeAcknowledged();
        Assert.Empty(_plant.Log);

        OnDisk("mount -o remount,bind,rw \"$1\"");
        Eventually.Passes(() => OnDisk("test -S \"$1/edgerisk.sock\""));
        Eventually.Passes(() => Assert.Contains(_plant.Log, entry => (string?)entry["to"] == "acknowledged"));
    }

    [NeedsFact("strace")]
    public void A_disk_that_hangs_raises_a_fault_and_holds_up_no_alarm()
    {
        StartCalm();
        var thread = Directory.GetDirectories($"/proc/{_plant.Service!.Id}/task").Single(IsJournalThread);
        using (var hang = new ChildProcess("strace", ["-p", Path.GetFileName(thread), "-e", "trace=fsync", "-e", "inject=fsync:delay_enter=600s"]))
        {
            Eventually.True(() => hang.Error.Length > 0, "strace answers");
            Assert.True(hang.Error.Contains("attached"), $"This test needs leave to trace its own service (kernel.yama.ptrace_scope=0, or root): {hang.Error}");

            _plant.SetRed(true);
            Eventually.Passes(() => Assert.Contains("behind", _plant.Faults));
            _plant.SetRed(false);
            Assert.DoesNotContain("red", _plant.Story());
        }

        AssertCaughtUp();
    }

    private static bool IsJournalThread(string task)
    {
        try
        {
            return File.ReadAllText(Path.Combine(task, "comm")) == "journal\n";
        }
        catch (IOException)
        {
            // A thread that has just ended.
            return false;
        }
    }

    private void MountSmallDisk()
    {
        var holder = _namespace = new ChildProcess("unshare", ["-rm", "sh", "-c", "mount -t tmpfs -o size=4m tmpfs \"$1\" && echo mounted && exec cat", "sh", _plant.Data]);
        Eventually.True(() => holder.Output.Length > 0 || holder.HasExited, "unshare answers");
        Assert.False(holder.HasExited, $"This test needs unprivileged user namespaces: {holder.Error}");
        _plant.Through = ["nsenter", "-t", $"{holder.Id}", "-U", "-m", "--preserve-credentials"];
    }

    private void OnDisk(string script) => ChildProcess.Run(_plant.Through[0], [.. _plant.Through[1..], "sh", "-c", script, "sh", _plant.Data]).Succeeded();

    private void StartCalm()
    {
        _plant.Start();
        Eventually.Passes(() => Assert.Equal("yellow", (string?)_plant.Run("status", "--json").Json["zone"]));
        Eventually.Passes(() => Assert.NotEmpty(_plant.Log));
    }

    private void AssertRedCanBeAcknowledged()
    {
        bool[] RedsAcknowledged() =>
        [
            .. _plant.Run("status", "--json").Json["alarms"]!.AsArray()
                .Where(alarm => (string?)alarm!["kind"] == "red").Select(alarm => (string?)alarm!["state"] == "acknowledged"),
        ];

        _plant.SetRed(true);
        Eventually.Passes(() => Assert.Contains(false, RedsAcknowledged()));

        Assert.Contains("not on the disk yet", _plant.Run("ack", "--all").Succeeded().Output);
        Assert.Equal([true], RedsAcknowledged().Distinct());
    }

    private void AssertCaughtUp()
    {
        Eventually.Passes(() => Assert.EndsWith("red yellow", _plant.Story()));
        Eventually.Passes(() => Assert.Empty(_plant.Faults));
        LoggingPlant.AssertNoGap(_plant.Log);
        Assert.DoesNotContain(_plant.Log, entry => (string?)entry["to"] == "recovered");
    }
}
