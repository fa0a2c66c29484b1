using System.Collections.Immutable;
using EdgeRisk.Engine.Formulas;

namespace EdgeRisk.Files.OpenPsa;

/// <summary>One setting of the house events, with the gates already built under it.</summary>
internal sealed class HouseSettings
{
    private ImmutableDictionary<Definition, bool>? _changed;

    public Dictionary<Definition, Gate> Gates { get; } = [];

    /// <summary>A house event that is given no value is false.</summary>
    public bool IsOn(Definition house) => _changed is not null && _changed.TryGetValue(house, out var on) ? on : house.Element.Children is [{ IsTrue: true }];

    public HouseSettings With(Definition house, bool on) =>
        IsOn(house) == on ? this : new() { _changed = (_changed ?? ImmutableDictionary<Definition, bool>.Empty).SetItem(house, on) };
}
