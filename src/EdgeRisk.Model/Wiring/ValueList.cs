namespace EdgeRisk.Model.Wiring;

/// <summary>A list that is compared by its items, so that a reload can tell that the wiring has not changed.</summary>
internal readonly struct ValueList<T>(T[] items) : IEquatable<ValueList<T>>
    where T : IEquatable<T>
{
    private readonly T[]? _items = items;

    public ReadOnlySpan<T> Items => _items;

    public bool Equals(ValueList<T> other) => Items.SequenceEqual(other.Items);

    public override bool Equals(object? obj) => obj is ValueList<T> other && Equals(other);

    public override int GetHashCode() => Items.Length;
}
