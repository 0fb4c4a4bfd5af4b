namespace Noma.Algorithms.Vectors;

/// <summary>
/// A vector of doubles of some width, so that a kernel is written once. <see cref="Lanes1"/> is the scalar twin.
/// <c>Vector&lt;double&gt;</c> would not do: it stays at 256 bits on AVX-512. All but <see cref="Sum"/> round alike at
/// every width.
/// </summary>
/// <remarks>Loads and stores check no bounds. A mask is a vector whose lanes have all bits set, or none.</remarks>
internal interface ILanes<TSelf>
    where TSelf : struct, ILanes<TSelf>
{
    static abstract int Count { get; }

    static abstract TSelf operator +(TSelf left, TSelf right);

    static abstract TSelf operator -(TSelf left, TSelf right);

    static abstract TSelf operator *(TSelf left, TSelf right);

    static abstract TSelf operator /(TSelf left, TSelf right);

    static abstract TSelf operator &(TSelf left, TSelf right);

    static abstract TSelf operator |(TSelf left, TSelf right);

    /// <summary>The mask of the lanes in which left is greater.</summary>
    static abstract TSelf operator >(TSelf left, TSelf right);

    /// <summary>The mask of the lanes in which left is less.</summary>
    static abstract TSelf operator <(TSelf left, TSelf right);

    /// <summary>The same number in every lane.</summary>
    static abstract TSelf All(double value);

    static abstract TSelf Load(ref readonly double source, nint offset);

    /// <summary>Unspecified where a lane is NaN, which makes it one instruction.</summary>
    static abstract TSelf Max(TSelf left, TSelf right);

    /// <inheritdoc cref="Max"/>
    static abstract TSelf Min(TSelf left, TSelf right);

    static abstract TSelf Select(TSelf mask, TSelf whereSet, TSelf elsewhere);

    /// <summary>left × right + addend, fused where the machine can.</summary>
    static abstract TSelf MultiplyAdd(TSelf left, TSelf right, TSelf addend);

    TSelf Floor();

    /// <summary>Shifts each lane's bits right, so that its sign and exponent become its lowest 12 bits.</summary>
    TSelf ExponentBits();

    /// <summary>Moves the lanes whose bit is clear to the front, in order. Anything may follow them.</summary>
    TSelf Without(uint dropped);

    double Sum();

    void Store(ref double destination, nint offset);

    /// <summary>One bit for each lane of a mask, the first lane lowest.</summary>
    uint Bits();
}
