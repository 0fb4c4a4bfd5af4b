using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Noma.Algorithms.Vectors;

namespace Noma.Algorithms.Exact.Prune;

/// <summary>One user on a tile of subcarriers.</summary>
/// <param name="factor">What turns a value into a worth.</param>
/// <param name="values">The user's gains, or those over their own noise.</param>
/// <param name="upcoming">Gains to fetch meanwhile. Rows come by weight, an order that the processor cannot foresee.</param>
internal readonly ref struct UserRow(double factor, ref readonly double values, ref readonly double upcoming)
{
    private readonly ref readonly double value = ref values;
    private readonly ref double next = ref Unsafe.AsRef(in upcoming);

    public double Factor => factor;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Values<T>(nint at)
        where T : struct, ILanes<T>
    {
        Cache.Fetch(ref Unsafe.Add(ref next, at));
        return T.Load(in value, at);
    }
}

/// <summary>The running maximum of pruning, across subcarriers.</summary>
internal static class RecordKernel
{
    /// <summary>
    /// Raises <paramref name="best"/> to the worths of two users in turn, since one alone would wait for the stores.
    /// Where the first sets a record, <paramref name="marks"/> gains <paramref name="bit"/>, and where the second does,
    /// the next bit. A branch for each vector would often be mispredicted. The rows must be as long as the maxima.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Raise<T>(UserRow first, UserRow second, Span<double> best, Span<ulong> marks, ulong bit)
        where T : struct, ILanes<T>
    {
        var words = MemoryMarshal.Cast<ulong, double>(marks[..best.Length]);
        var whole = best.Length & -T.Count;
        RaiseFrom<T>(0, first, second, best[..whole], words, bit);
        RaiseFrom<Lanes1>(whole, first, second, best, words, bit);
    }

    /// <summary>The lowest of the maxima.</summary>
    public static double Floor<T>(ReadOnlySpan<double> maxima)
        where T : struct, ILanes<T>
    {
        var (whole, floor) = (maxima.Length & -T.Count, T.All(double.PositiveInfinity));
        for (nint at = 0; at < whole; at += T.Count)
        {
            floor = T.Min(floor, T.Load(in MemoryMarshal.GetReference(maxima), at));
        }

        foreach (var maximum in maxima[whole..])
        {
            floor = T.Min(floor, T.All(maximum));
        }

        return Folds.Least(floor);
    }

    /// <summary>Divides each gain by its own noise.</summary>
    public static void Divide<T>(ReadOnlySpan<double> gains, ReadOnlySpan<double> noise, Span<double> quotients)
        where T : struct, ILanes<T>
    {
        var at = 0;
        for (; at + T.Count <= gains.Length; at += T.Count)
        {
            var quotient = T.Load(in gains[0], at) / T.Load(in noise[..gains.Length][0], at);
            quotient.Store(ref quotients[..gains.Length][0], at);
        }

        for (; at < gains.Length; at++)
        {
            quotients[at] = gains[at] / noise[at];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void RaiseFrom<T>(
        nint at, UserRow first, UserRow second, Span<double> best, Span<double> marks, ulong bit)
        where T : struct, ILanes<T>
    {
        ref var maximum = ref MemoryMarshal.GetReference(best);
        ref var mark = ref MemoryMarshal.GetReference(marks);
        var (firstFactor, firstBit) = (T.All(first.Factor), T.All(BitConverter.UInt64BitsToDouble(bit)));
        var (secondFactor, secondBit) = (T.All(second.Factor), T.All(BitConverter.UInt64BitsToDouble(bit << 1)));
        for (nint end = best.Length; at < end; at += T.Count)
        {
            var (firstWorth, secondWorth) = (firstFactor * first.Values<T>(at), secondFactor * second.Values<T>(at));
            var before = T.Load(in maximum, at);
            var between = T.Max(firstWorth, before);
            var records = (firstBit & (firstWorth > before)) | (secondBit & (secondWorth > between));
            T.Max(secondWorth, between).Store(ref maximum, at);
            (T.Load(in mark, at) | records).Store(ref mark, at);
        }
    }
}
