using System.Security.Cryptography;
using System.Text;
using EdgeRisk.Core.Alarms;
using EdgeRisk.Core.Model;

namespace EdgeRisk.Core.Interfaces;

/// <param name="Address">Zero-based; null when the site has more points than Modbus has addresses.</param>
/// <param name="Fixed">No edit of the site file moves it.</param>
internal sealed record Register(int? Address, string Point, bool Fixed, string Meaning);

/// <summary>Where the DCS finds each value. For every state, 0 means "not known" and never "well".</summary>
internal sealed class RegisterMap
{
    public const int FirstPinnable = 100;
    public const int FirstAutomatic = 1000;
    public const int PerfectLc = 9999;

    private const string Zones = "0 starting, 1 green, 2 yellow, 3 red";

    // Released addresses: add to the end only.
    private static readonly (string Point, string Meaning)[] Head =
    [
        ("heartbeat", "counts seconds while the scan runs; wraps at 65536"),
        ("zone", $"the site's zone: {Zones}"),
        ("alarms", "annunciations whose cause is present"),
        ("unacknowledged", "annunciations that nobody has acknowledged"),
        ("horn", "1 while the horn should sound"),
        ("beacon", "1 while a scenario is red"),
        ("fault", "1 while starting, or a device, detector group or part of the service is out"),
        ("red-scenarios", "how many scenarios are red"),
        ("impaired-barriers", "how many barriers are not healthy"),
        ("map-check", "changes when an address that is not pinned moves"),
    ];

    public RegisterMap(Site site)
    {
        var pins = site.Interfaces.Dcs?.Pins ?? new Dictionary<string, int>();
        var taken = pins.Values.ToHashSet();
        var free = new Queue<int>(Enumerable.Range(FirstAutomatic, ushort.MaxValue + 1 - FirstAutomatic).Where(address => !taken.Contains(address)));
        var registers = Head.Select((head, address) => new Register(address, head.Point, Fixed: true, head.Meaning)).ToList();
        foreach (var (point, meaning) in PointsOf(site))
        {
            var pinned = pins.TryGetValue(point, out var address);
            registers.Add(new Register(pinned || free.TryDequeue(out address) ? address : null, point, pinned, meaning));
        }

        Registers = [.. registers.OrderBy(register => register.Address ?? int.MaxValue)];
        var movable = string.Join('\n', Registers.Where(register => !register.Fixed).Select(register => $"{register.Address} {register.Point}"));
        Check = BitConverter.ToUInt16(SHA256.HashData(Encoding.UTF8.GetBytes(movable)));
    }

    public IReadOnlyList<Register> Registers { get; }

    public ushort Check { get; }

    /// <summary>Every point that can be pinned.</summary>
    public static IEnumerable<(string Point, string Meaning)> PointsOf(Site site) =>
    [
        .. site.BowTies.Select(bowTie => ($"zone/{bowTie.Id}", $"its worst scenario's zone: {Zones}")),
        .. site.ScenarioIds.Select(id => ($"zone/{id}", Zones)),
        .. site.Barriers.Select(barrier => ($"lc/{barrier.Id}", $"level of confidence x 100; {PerfectLc} for a perfect barrier")),
        .. site.Barriers.Select(barrier => ($"state/{barrier.Id}", "1 healthy, 2 degraded, 3 unknown, 4 failed")),
        .. site.Detectors.Select(group => ($"gas/{group.Id}", "0 too few detectors, 1 clear, 2 suspected, 3 confirmed")),
        .. site.Wiring.Devices.Select(device => ($"device/{device.Id}", "0 starting, 1 ok, 2 lost")),
        .. new AlarmPoints(site).All.Select(alarm => ($"alarm/{alarm.Id}", "1 normal, 2 shelved, 3 returned, 4 latched, 5 acknowledged, 6 unacknowledged")),
    ];
}
