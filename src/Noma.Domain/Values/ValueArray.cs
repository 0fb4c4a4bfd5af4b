using System.Collections;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Noma.Domain;

/// <summary>An immutable list that is equal to any other with the same items. Write one as <c>[1, 2, 3]</c>.</summary>
/// <remarks>LanguageExt's <c>Arr</c> shares the caller's array and scans every assembly on its first comparison.</remarks>
[CollectionBuilder(typeof(ValueArray), nameof(ValueArray.Create))]
public readonly struct ValueArray<T> : IReadOnlyList<T>, IEquatable<ValueArray<T>>
{
    private const int ItemsShown = 12;
    private readonly T[]? items;

    internal ValueArray(T[] owned) => items = owned;

    /// <summary>The number of items.</summary>
    public int Count => Items.Length;

    private T[] Items => items ?? [];

    /// <summary>The item at an index from 0.</summary>
    public T this[int index] => Items[index];

    /// <summary>Copies an array.</summary>
    public static implicit operator ValueArray<T>(T[] items) => ValueArray.Create<T>(items);

    /// <summary>Whether both hold equal items in the same order.</summary>
    public static bool operator ==(ValueArray<T> left, ValueArray<T> right) => left.Equals(right);

    /// <summary>Whether the items or their order differ.</summary>
    public static bool operator !=(ValueArray<T> left, ValueArray<T> right) => !left.Equals(right);

    /// <summary>The items, without a copy.</summary>
    public ReadOnlySpan<T> AsSpan() => items;

    /// <inheritdoc/>
    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)Items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <inheritdoc/>
    public bool Equals(ValueArray<T> other) => AsSpan().SequenceEqual(other.AsSpan(), EqualityComparer<T>.Default);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is ValueArray<T> other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => Items.Aggregate(Count, (hash, item) => HashCode.Combine(hash, item));

    /// <summary>The first items, and how many there are if some are left out.</summary>
    public override string ToString()
    {
        var shown = string.Join(", ", Items.Take(ItemsShown).Select(item => Convert.ToString(item, CultureInfo.InvariantCulture)));
        return Count <= ItemsShown ? $"[{shown}]" : $"[{shown}, … {Count} in all]";
    }
}

/// <summary>Makes a <see cref="ValueArray{T}"/>.</summary>
public static class ValueArray
{
    /// <summary>Copies the items.</summary>
    public static ValueArray<T> Create<T>(ReadOnlySpan<T> items) => new(items.ToArray());

    /// <summary>Copies the items.</summary>
    public static ValueArray<T> ToValueArray<T>(this IEnumerable<T> items) => new(items.ToArray());

    /// <summary>Takes the array without a copy; the caller must never write to it again.</summary>
    internal static ValueArray<T> Own<T>(T[] items) => new(items);
}
