using System.Numerics;
using System.Runtime.CompilerServices;
using Noma.Algorithms.Vectors;

namespace Noma.Algorithms.Exact.Prune;

/// <summary>
/// Drops records whose curve is nowhere the highest, which no optimum needs. As a point (1 / η, w / η), such a record
/// lies under the chord between two others.
/// </summary>
internal static class Envelope
{
    // A further round costs more than the few records that it drops.
    private const int Rounds = 3;

    /// <summary>
    /// Tests each record against its neighbours, a few times over. A stack would find the whole envelope in one
    /// pass, but mispredict a branch at most records.
    /// </summary>
    /// <returns>Whichever of the two holds the records that are left.</returns>
    public static RecordLists Thin<T>(RecordLists lists, RecordLists spare)
        where T : struct, ILanes<T>
    {
        for (var (round, before) = (0, int.MaxValue); round < Rounds && lists.Length < before; round++)
        {
            before = lists.Length;
            CopyThoseOnOrAboveChords<T>(lists, spare);
            (lists, spare) = (spare, lists);
        }

        return lists;
    }

    /// <summary>A stop fails every comparison, so it stays, and so do the records beside it.</summary>
    private static void CopyThoseOnOrAboveChords<T>(RecordLists source, RecordLists target)
        where T : struct, ILanes<T>
    {
        ref var users = ref Unsafe.As<long, double>(ref source.User.First);
        ref var snrs = ref source.Snr.First;
        ref var worths = ref source.Worth.First;
        ref var keptUsers = ref Unsafe.As<long, double>(ref target.User.First);
        ref var keptSnrs = ref target.Snr.First;
        ref var keptWorths = ref target.Worth.First;
        (keptUsers, keptSnrs, keptWorths) = (users, snrs, worths);
        nint dropped = 0;
        for (nint cell = 1, end = source.Length; cell < end; cell += T.Count)
        {
            var (snr, worth) = (T.Load(in snrs, cell), T.Load(in worths, cell));
            var (runBefore, riseBefore) = (snr - T.Load(in snrs, cell - 1), worth - T.Load(in worths, cell - 1));
            var (runAfter, riseAfter) = (T.Load(in snrs, cell + 1) - snr, T.Load(in worths, cell + 1) - worth);
            var under = (riseAfter * runBefore > riseBefore * runAfter).Bits();
            T.Load(in users, cell).Without(under).Store(ref keptUsers, cell - dropped);
            snr.Without(under).Store(ref keptSnrs, cell - dropped);
            worth.Without(under).Store(ref keptWorths, cell - dropped);
            dropped += BitOperations.PopCount(under);
        }

        target.EndAt<T>(source.Length - (int)dropped);
    }
}
