using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Scan.Signals;

/// <summary>Decides which feeds outlast a reload. A poller runs on for as long as its feeds do.</summary>
internal static class DeviceFeeds
{
    /// <summary>One for each device: the old one where its bus is wired as before.</summary>
    public static DeviceFeed[] After(FieldWiring old, IReadOnlyList<DeviceFeed> oldFeeds, FieldWiring wiring)
    {
        var feedOf = old.Devices.Zip(oldFeeds).ToDictionary(pair => pair.First.Id, pair => pair.Second);
        var kept = wiring.Devices.DistinctBy(device => device.Bus).Where(device => wiring.HasSameBus(device, old)).Select(device => device.Bus).ToHashSet();
        return [.. wiring.Devices.Select(device => kept.Contains(device.Bus) ? feedOf[device.Id] : new DeviceFeed(wiring.SignalsOf(device).Length))];
    }
}
