using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Noma.Domain;

/// <summary>
/// A range that holds all of some numbers other than 0. It may be wider than they are by a relative 1e-6, so it can
/// accept them all at once, but never refuse one.
/// </summary>
/// <remarks>
/// As unsigned integers, positive doubles keep their order and all others come after them. Taking 1 away sends 0 to the
/// end too. Only the high halves count, because AVX2 has no minimum of 64 bits.
/// </remarks>
/// <param name="Low">No number other than 0 is below this.</param>
/// <param name="High">No number is above this. It is NaN if one has a minus sign or is not finite.</param>
internal readonly record struct Magnitudes(double Low, double High)
{
    private const ulong LowHalf = uint.MaxValue;
    private const ulong BitsOfInfinity = 0x7FF0_0000_0000_0000;

    public static Magnitudes OfNone => new(double.PositiveInfinity, 0);

    /// <summary>Finds the range in one pass.</summary>
    /// <param name="numbers">The numbers.</param>
    /// <param name="rowHighs">Gets the <see cref="High"/> of each of as many equal parts as it has places.</param>
    /// <param name="copy">Gets the numbers, unless it is empty.</param>
    public static Magnitudes Of(
        ReadOnlySpan<double> numbers, Span<double> rowHighs = default, Span<double> copy = default)
    {
        var (rows, lows, highs) = (Math.Max(rowHighs.Length, 1), Vector<uint>.AllBitsSet, Vector<uint>.Zero);
        for (int row = 0, length = numbers.Length / rows; row < rows; row++)
        {
            var target = copy.IsEmpty ? copy : copy.Slice(row * length, length);
            var own = Survey(numbers.Slice(row * length, length), target);
            (lows, highs) = (Vector.Min(lows, own.Lows), Vector.Max(highs, own.Highs));
            if (row < rowHighs.Length)
            {
                rowHighs[row] = RoundedUp(Highest(own.Highs));
            }
        }

        var low = Math.Min(~Highest(~lows) & ~LowHalf, BitsOfInfinity);
        return new(BitConverter.UInt64BitsToDouble(low), RoundedUp(Highest(highs)));
    }

    /// <summary>The range of both sets of numbers. <see cref="Math.Max(double, double)"/> keeps a NaN.</summary>
    public Magnitudes And(Magnitudes other) => new(Math.Min(Low, other.Low), Math.Max(High, other.High));

    public bool AreWithin(double smallest, double largest) => Low >= smallest && High <= largest;

    /// <summary>The copy must be empty, or as long as the numbers.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (Vector<uint> Lows, Vector<uint> Highs) Survey(ReadOnlySpan<double> numbers, Span<double> copy)
    {
        ref var source = ref Unsafe.As<double, ulong>(ref MemoryMarshal.GetReference(numbers));
        ref var target = ref Unsafe.As<double, ulong>(ref MemoryMarshal.GetReference(copy));
        var (lows, highs) = (Vector<uint>.AllBitsSet, Vector<uint>.Zero);
        var (at, width, end) = ((nuint)0, (nuint)Vector<ulong>.Count, (nuint)numbers.Length);

        // Two at a time, since a minimum must wait for the last one.
        for (; at + (2 * width) <= end; at += 2 * width)
        {
            var (first, second) = (Vector.LoadUnsafe(in source, at), Vector.LoadUnsafe(in source, at + width));
            lows = Vector.Min(lows, Vector.Min(LessOne(first), LessOne(second)));
            highs = Vector.Max(highs, Vector.Max((Vector<uint>)first, (Vector<uint>)second));
            if (!copy.IsEmpty)
            {
                first.StoreUnsafe(ref target, at);
                second.StoreUnsafe(ref target, at + width);
            }
        }

        for (; at < end; at++)
        {
            var bits = new Vector<ulong>(Unsafe.Add(ref source, at));
            (lows, highs) = (Vector.Min(lows, LessOne(bits)), Vector.Max(highs, (Vector<uint>)bits));
            if (!copy.IsEmpty)
            {
                Unsafe.Add(ref target, at) = Unsafe.Add(ref source, at);
            }
        }

        return (lows, highs);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<uint> LessOne(Vector<ulong> bits) => (Vector<uint>)(bits + Vector<ulong>.AllBitsSet);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Highest(Vector<uint> halves)
    {
        // A narrower vector is filled up with zeros. A loop over the lanes would mispredict its branches.
        var eight = halves.AsVector512();
        var four = Vector256.Max(eight.GetLower(), eight.GetUpper());
        var two = Vector128.Max(four.GetLower(), four.GetUpper());
        return Vector128.Max(two, Vector128.Shuffle(two, Vector128.Create(2U, 3, 0, 1))).AsUInt64().ToScalar();
    }

    private static double RoundedUp(ulong bits) =>
        bits < BitsOfInfinity ? BitConverter.UInt64BitsToDouble(bits | LowHalf) : double.NaN;
}
