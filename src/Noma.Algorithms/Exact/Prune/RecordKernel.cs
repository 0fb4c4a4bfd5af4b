using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Noma.Algorithms.Vectors;

namespace Noma.Algorithms.Exact.Prune;

/// <summary>The running maximum of pruning, across subcarriers.</summary>
internal static class RecordKernel
{
    private const int BitsInAWord = 64;

    /// <summary>
    /// Raises <paramref name="best"/> to one user's worth, factor × gain / noise, and lists the subcarriers on which it is a new record.
    /// An empty <paramref name="noise"/> stands for 1.
    /// </summary>
    /// <returns>The number of records.</returns>
    public static int Raise<T>(double factor, ReadOnlySpan<double> gains, ReadOnlySpan<double> noise, Span<double> best, Span<int> records)
        where T : struct, ILanes<T>
    {
        if (gains.Length < T.Count)
        {
            return Raise<Lanes1>(factor, gains, noise, best, records);
        }

        ref var gain = ref MemoryMarshal.GetReference(gains);
        ref var divisor = ref noise.IsEmpty ? ref Unsafe.NullRef<double>() : ref MemoryMarshal.GetReference(noise[..gains.Length]);
        ref var maximum = ref MemoryMarshal.GetReference(best[..gains.Length]);
        var (factors, last, count) = (T.All(factor), gains.Length - T.Count, 0);
        for (var first = 0; first < gains.Length; first += BitsInAWord)
        {
            // Records are gathered as bits, because a branch for each vector would often be mispredicted.
            // The last vector overlaps the one before; that is harmless, as nothing beats itself.
            var origin = Math.Min(first, last);
            var end = Math.Min(first + BitsInAWord, gains.Length);
            var bits = 0UL;
            for (var next = first; next < end; next += T.Count)
            {
                var offset = Math.Min(next, last);
                var worth = factors * T.Load(in gain, offset);
                if (!Unsafe.IsNullRef(ref divisor))
                {
                    worth /= T.Load(in divisor, offset);
                }

                var before = T.Load(in maximum, offset);
                bits |= (ulong)(worth > before).Bits() << (offset - origin);
                T.Max(worth, before).Store(ref maximum, offset);
            }

            for (; bits != 0; bits &= bits - 1)
            {
                records[count++] = origin + BitOperations.TrailingZeroCount(bits);
            }
        }

        return count;
    }
}
