using System.Runtime.CompilerServices;
using Noma.Algorithms.Vectors;

namespace Noma.Algorithms.Exact.Pieces;

/// <summary>
/// The dynamic program over chains, for one block of subcarriers. i and j are the first cells of two rows, counted from
/// the block's first; i is the lighter user, who lies below j.
/// </summary>
internal static class ChainKernel
{
    /// <summary>
    /// z / η_j at the depth z where j takes over from i. Worths are subtracted first, so nothing cancels.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T SnrAtCrossing<T>(UserLanes<T> i, UserLanes<T> j)
        where T : struct, ILanes<T> => (i.Worth - j.Worth) * i.Eta / (j.Weight - i.Weight);

    /// <summary>For each row j above the first, ln(worth_{j−1} / worth_j), and 0 for the first.</summary>
    public static void Drops<T>(UserColumns users, int rows, ref double drops)
        where T : struct, ILanes<T>
    {
        T.All(0).Store(ref drops, 0);
        for (nint j = T.Count; j < rows * T.Count; j += T.Count)
        {
            var worthJ = T.Load(in users.Worth, j);
            Logarithm.Log1P((T.Load(in users.Worth, j - T.Count) - worthJ) / worthJ).Store(ref drops, j);
        }
    }

    /// <summary>Writes z(i, j) and D(i, j) for each i below j.</summary>
    public static void Crossings<T>(UserColumns users, in double drops, nint j, CrossingColumns crossings)
        where T : struct, ILanes<T>
    {
        // The column of depths holds z / η_j between the two loops.
        var top = users.At<T>(j);
        for (var i = j - T.Count; i >= 0; i -= T.Count)
        {
            SnrAtCrossing(users.At<T>(i), top).Store(ref crossings.Depth, i);
        }

        // A loop of its own: with two divisions in a row, fewer iterations overlap.
        var dropToJ = T.All(0);
        for (var i = j - T.Count; i >= 0; i -= T.Count)
        {
            // At a crossing, ln(1 + z / η_i) = ln(1 + z / η_j) + ln(worth_i / worth_j), so one logarithm serves both.
            var (weightI, snr) = (T.Load(in users.Weight, i), T.Load(in crossings.Depth, i));
            dropToJ += T.Load(in drops, i + T.Count);
            (snr * top.Eta).Store(ref crossings.Depth, i);
            T.MultiplyAdd(weightI - top.Weight, Logarithm.Log1P(snr), weightI * dropToJ).Store(ref crossings.Added, i);
        }
    }

    /// <summary>
    /// C(m, j) = the largest of 0 and C(m − 1, i) + D(i, j), over those i whose chain starts below z(i, j).
    /// The row of the best i, or −1, goes to <paramref name="below"/>.
    /// </summary>
    public static void Extend<T>(
        CrossingColumns crossings, ChainColumns shorter, nint j, ChainColumns longer, ref double below)
        where T : struct, ILanes<T>
    {
        var (best, bestStart, bestRow, row) = (T.All(0), T.All(0), T.All(-1), T.All(0));
        for (nint i = 0; i < j; i += T.Count)
        {
            var crossing = T.Load(in crossings.Depth, i);
            var constant = T.Load(in shorter.Constant, i) + T.Load(in crossings.Added, i);
            var candidate = constant & (crossing > T.Load(in shorter.Start, i));
            bestStart = T.Select(candidate > best, crossing, bestStart);
            bestRow = T.Select(candidate > best, row, bestRow);
            best = T.Max(candidate, best);
            row += T.All(1);
        }

        best.Store(ref longer.Constant, j);
        bestStart.Store(ref longer.Start, j);
        bestRow.Store(ref below, j);
    }
}
