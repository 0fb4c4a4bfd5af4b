using System.Runtime.CompilerServices;

namespace Noma.Algorithms.Vectors;

/// <summary>One lane: the scalar twin of every kernel, and the tail of a row.</summary>
internal readonly struct Lanes1(double lane) : ILanes<Lanes1>
{
    private readonly double lane = lane;

    public static int Count => 1;

    private long AsInteger => BitConverter.DoubleToInt64Bits(lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1 operator +(Lanes1 left, Lanes1 right) => new(left.lane + right.lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1 operator -(Lanes1 left, Lanes1 right) => new(left.lane - right.lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1 operator *(Lanes1 left, Lanes1 right) => new(left.lane * right.lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1 operator /(Lanes1 left, Lanes1 right) => new(left.lane / right.lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1 operator &(Lanes1 left, Lanes1 right) =>
        new(BitConverter.Int64BitsToDouble(left.AsInteger & right.AsInteger));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1 operator |(Lanes1 left, Lanes1 right) =>
        new(BitConverter.Int64BitsToDouble(left.AsInteger | right.AsInteger));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1 operator >(Lanes1 left, Lanes1 right) => Mask(left.lane > right.lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1 operator <(Lanes1 left, Lanes1 right) => Mask(left.lane < right.lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1 All(double value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1 Load(ref readonly double source, nint offset) =>
        new(Unsafe.Add(ref Unsafe.AsRef(in source), offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1 Max(Lanes1 left, Lanes1 right) => new(double.MaxNative(left.lane, right.lane));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1 Min(Lanes1 left, Lanes1 right) => new(double.MinNative(left.lane, right.lane));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1 Select(Lanes1 mask, Lanes1 whereSet, Lanes1 elsewhere) =>
        mask.Bits() != 0 ? whereSet : elsewhere;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1 MultiplyAdd(Lanes1 left, Lanes1 right, Lanes1 addend) =>
        new(double.MultiplyAddEstimate(left.lane, right.lane, addend.lane));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes1 Floor() => new(Math.Floor(lane));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes1 ExponentBits() => new(BitConverter.UInt64BitsToDouble(BitConverter.DoubleToUInt64Bits(lane) >> 52));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes1 Without(uint dropped) => this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum() => lane;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(ref double destination, nint offset) => Unsafe.Add(ref destination, offset) = lane;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Bits() => double.IsNegative(lane) ? 1u : 0u;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes1 Mask(bool set) => new(BitConverter.Int64BitsToDouble(set ? -1 : 0));
}
