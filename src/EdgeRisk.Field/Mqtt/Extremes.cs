using EdgeRisk.Field.Mqtt.Payloads;
using EdgeRisk.Model.Signals;

namespace EdgeRisk.Field.Mqtt;

/// <summary>
/// The lowest, the highest and the last bad sample of a signal that the scan has not seen, in the order in which they came.
/// However fast a sender is, a peak thus reaches the scan within three publications.
/// </summary>
internal sealed class Extremes
{
    private readonly List<(TagValue Value, TimeSpan At)> _samples = [];

    public bool IsEmpty => _samples.Count == 0;

    public void Add(TagValue value, TimeSpan at)
    {
        _samples.Add((value, at));
        var numbers = _samples.Where(sample => sample.Value.Fault == SignalFault.None).Select(sample => sample.Value.Raw).DefaultIfEmpty();
        var (lowest, highest) = (numbers.Min(), numbers.Max());
        int[] kept =
        [
            _samples.FindIndex(sample => sample.Value.Raw == lowest),
            _samples.FindIndex(sample => sample.Value.Raw == highest),
            _samples.FindLastIndex(sample => sample.Value.Fault != SignalFault.None),
        ];
        for (var index = _samples.Count - 1; index >= 0; index--)
        {
            if (!kept.Contains(index))
            {
                _samples.RemoveAt(index);
            }
        }
    }

    public (TagValue Value, TimeSpan At)? TakeNext()
    {
        if (IsEmpty)
        {
            return null;
        }

        var next = _samples[0];
        _samples.RemoveAt(0);
        return next;
    }
}
