using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Noma.Domain;

/// <summary>
/// A range that holds all of some numbers other than 0. It may be wider than they are by a relative 1e-6, so it can
/// accept them all at once, but never refuse one.
/// </summary>
/// <param name="Low">No number other than 0 is below this.</param>
/// <param name="High">No number is above this. It is NaN if one has a minus sign or is not finite.</param>
internal readonly record struct Magnitudes(double Low, double High)
{
    private const ulong LowHalf = uint.MaxValue;
    private const ulong BitsOfInfinity = 0x7FF0_0000_0000_0000;

    public static Magnitudes OfNone => new(double.PositiveInfinity, 0);

    /// <summary>Finds the range in one pass, which also fills <paramref name="copy"/> unless that is empty.</summary>
    public static Magnitudes Of(ReadOnlySpan<double> numbers, Span<double> copy = default)
    {
        // As unsigned integers, positive doubles keep their order and all others come after them. Taking 1 away sends
        // 0 to the end too. Only the high halves count, because AVX2 has no minimum of 64 bits.
        var vectors = MemoryMarshal.Cast<double, Vector<ulong>>(numbers);
        var copies = MemoryMarshal.Cast<double, Vector<ulong>>(copy);
        var (lows, highs) = (Vector<uint>.AllBitsSet, Vector<uint>.Zero);
        for (var index = 0; index < copies.Length; index++)
        {
            copies[index] = Include(vectors[index], ref lows, ref highs);
        }

        // Two at a time, since a minimum must wait for the last one.
        var rest = vectors[copies.Length..];
        var (otherLows, otherHighs) = (lows, highs);
        for (int front = 0, back = rest.Length / 2; back < rest.Length; front++, back++)
        {
            Include(rest[front], ref lows, ref highs);
            Include(rest[back], ref otherLows, ref otherHighs);
        }

        (lows, highs) = (Vector.Min(lows, otherLows), Vector.Max(highs, otherHighs));
        var (low, high) = (ulong.MaxValue, 0UL);
        for (var lane = 0; lane < Vector<ulong>.Count; lane++)
        {
            low = Math.Min(low, ((Vector<ulong>)lows)[lane]);
            high = Math.Max(high, ((Vector<ulong>)highs)[lane]);
        }

        for (var index = vectors.Length * Vector<ulong>.Count; index < numbers.Length; index++)
        {
            var bits = BitConverter.DoubleToUInt64Bits(numbers[index]);
            (low, high) = (Math.Min(low, bits - 1), Math.Max(high, bits));
            if (index < copy.Length)
            {
                copy[index] = numbers[index];
            }
        }

        return new(
            Low: BitConverter.UInt64BitsToDouble(Math.Min(low & ~LowHalf, BitsOfInfinity)),
            High: high < BitsOfInfinity ? BitConverter.UInt64BitsToDouble(high | LowHalf) : double.NaN);
    }

    /// <summary>The range of both sets of numbers. <see cref="Math.Max(double, double)"/> keeps a NaN.</summary>
    public Magnitudes And(Magnitudes other) => new(Math.Min(Low, other.Low), Math.Max(High, other.High));

    public bool AreWithin(double smallest, double largest) => Low >= smallest && High <= largest;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<ulong> Include(Vector<ulong> bits, ref Vector<uint> lows, ref Vector<uint> highs)
    {
        lows = Vector.Min(lows, (Vector<uint>)(bits + Vector<ulong>.AllBitsSet));
        highs = Vector.Max(highs, (Vector<uint>)bits);
        return bits;
    }
}
