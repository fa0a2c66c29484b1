using EdgeRisk.Scan.Time;

namespace EdgeRisk.Service.Access;

/// <summary>
/// Limits failed logins per address, and more tightly per name at that address. Never per name alone: a stranger
/// could then lock an operator out during an alarm.
/// </summary>
internal sealed class LoginLimit(TimeProvider time)
{
    public const int PerName = 5;
    public const int PerAddress = 20;

    public static readonly TimeSpan Window = TimeSpan.FromMinutes(1);

    private readonly List<(TimeSpan At, string Address, string Name)> _failures = [];

    public bool Blocks(string address, string name)
    {
        lock (_failures)
        {
            _failures.RemoveAll(failure => time.Monotonic() - failure.At >= Window);
            var fromThere = _failures.FindAll(failure => failure.Address == address);
            return fromThere.Count >= PerAddress || fromThere.Count(failure => failure.Name == name) >= PerName;
        }
    }

    public void Failed(string address, string name)
    {
        lock (_failures)
        {
            _failures.Add((time.Monotonic(), address, name));
        }
    }
}
