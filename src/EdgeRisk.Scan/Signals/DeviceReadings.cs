using EdgeRisk.Model.Signals;

namespace EdgeRisk.Scan.Signals;

/// <summary>What one device last said, and when.</summary>
internal sealed class DeviceReadings(int signals)
{
    public Reading[] Readings { get; } = [.. Enumerable.Repeat(Reading.Missing(SignalFault.NeverRead), signals)];

    public TimeSpan[] ReadAt { get; } = new TimeSpan[signals];

    public TimeSpan? AnsweredAt { get; set; }

    public string? Problem { get; set; }

    /// <summary>Counts the publications.</summary>
    public int Number { get; set; }

    public void CopyTo(DeviceReadings other)
    {
        Readings.AsSpan().CopyTo(other.Readings);
        ReadAt.AsSpan().CopyTo(other.ReadAt);
        other.AnsweredAt = AnsweredAt;
        other.Problem = Problem;
        other.Number = Number;
    }
}
