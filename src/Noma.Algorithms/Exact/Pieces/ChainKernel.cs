using System.Runtime.CompilerServices;
using Noma.Algorithms.Vectors;

namespace Noma.Algorithms.Exact.Pieces;

/// <summary>The dynamic program over chains, for one block of subcarriers. Rows are counted from the block's first; i is below j.</summary>
internal static class ChainKernel
{
    /// <summary>z / η_j at the depth z where the heavier user j takes over from i. Worths are subtracted first, so that nothing cancels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T SnrAtCrossing<T>(T weightI, T etaI, T worthI, T weightJ, T worthJ)
        where T : struct, ILanes<T> => (worthI - worthJ) * etaI / (weightJ - weightI);

    /// <summary>For each row j above the first, ln(worth_{j−1} / worth_j).</summary>
    public static void Drops<T>(in double worth, int rows, ref double drop)
        where T : struct, ILanes<T>
    {
        for (nint j = T.Count; j < rows * T.Count; j += T.Count)
        {
            var worthJ = T.Load(in worth, j);
            Logarithm.Log1P((T.Load(in worth, j - T.Count) - worthJ) / worthJ).Store(ref drop, j);
        }
    }

    /// <summary>For each i below j, the depth of their crossing, and what i adds by holding the power below that depth in place of j.</summary>
    public static void Crossings<T>(in double weight, in double eta, in double worth, in double drop, nint j, ref double depth, ref double added)
        where T : struct, ILanes<T>
    {
        var (weightJ, etaJ, worthJ) = (T.Load(in weight, j), T.Load(in eta, j), T.Load(in worth, j));
        for (var i = j - T.Count; i >= 0; i -= T.Count)
        {
            SnrAtCrossing(T.Load(in weight, i), T.Load(in eta, i), T.Load(in worth, i), weightJ, worthJ).Store(ref depth, i);
        }

        // A loop of its own: with two divisions in a row, fewer iterations overlap.
        var dropToJ = T.All(0);
        for (var i = j - T.Count; i >= 0; i -= T.Count)
        {
            // At a crossing, ln(1 + z / η_i) = ln(1 + z / η_j) + ln(worth_i / worth_j), so one logarithm serves both users.
            var (weightI, snr) = (T.Load(in weight, i), T.Load(in depth, i));
            dropToJ += T.Load(in drop, i + T.Count);
            (snr * etaJ).Store(ref depth, i);
            T.MultiplyAdd(weightI - weightJ, Logarithm.Log1P(snr), weightI * dropToJ).Store(ref added, i);
        }
    }

    /// <summary>Puts j on the best shorter chain whose own top user has taken over before j does.</summary>
    public static void Extend<T>(in double depth, in double added, in double shorterConstant, in double shorterStart, nint j, ref double constant, ref double start, ref double below)
        where T : struct, ILanes<T>
    {
        var (best, bestStart, bestRow, row) = (T.All(0), T.All(0), T.All(-1), T.All(0));
        for (nint i = 0; i < j; i += T.Count)
        {
            var crossing = T.Load(in depth, i);
            var candidate = (T.Load(in shorterConstant, i) + T.Load(in added, i)) & (crossing > T.Load(in shorterStart, i));
            bestStart = T.Select(candidate > best, crossing, bestStart);
            bestRow = T.Select(candidate > best, row, bestRow);
            best = T.Max(candidate, best);
            row += T.All(1);
        }

        best.Store(ref constant, j);
        bestStart.Store(ref start, j);
        bestRow.Store(ref below, j);
    }
}
