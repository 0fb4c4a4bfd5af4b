using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Noma.Algorithms.Vectors;
using Noma.Domain;

namespace Noma.Algorithms.Exact.Prune;

/// <summary>
/// Keeps the records whom no lighter one beats at the limit, and thins a list that is too long to afford.
/// </summary>
internal sealed class LimitTest<T>(ValueArray<double> weights, Budget budget, int mostSurvivors, Scratch scratch)
    where T : struct, ILanes<T>
{
    private const double LeastSlack = 1 + 1e-12;

    private readonly Buffer<double> counts = scratch.Take<double>(T.Count);

    /// <summary>Writes a block's survivors, for which there must be room.</summary>
    /// <returns>The number of rows written, at least 1, and the slack so far.</returns>
    public (int Rows, double Slack) Keep(RecordLists lists, int block, Survivors survivors)
    {
        var kept = new KeptColumns(survivors, survivors.FirstRow[block] * T.Count);
        var (lightest, rows, usedSlack) = (lists.Length - 1, 1, survivors.Slack);
        for (var lane = T.Count - 1; lane >= 0; lane--)
        {
            var limitW = budget.Limit[(block * T.Count) + lane] * budget.UnitW;
            var (stop, count) = KeepLane(lists, lightest, limitW, slack: 1, kept, lane);
            for (var slack = Math.Max(usedSlack, LeastSlack); count > mostSurvivors; slack *= slack)
            {
                (_, count) = KeepLane(lists, lightest, limitW, slack, kept, lane);
                usedSlack = slack;
            }

            (counts[lane], rows, lightest) = (count, Math.Max(rows, count), stop - 1);
        }

        Complete(kept, rows);
        return (rows, usedSlack);
    }

    /// <summary>
    /// Goes from the lightest record to the heaviest, keeping those that beat all before them at the limit by more than
    /// a factor. A user dropped with a slack above 1 is worth at most that factor more than a kept one, at any depth.
    /// </summary>
    /// <returns>The cell of the list's stop, and the number kept.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Stop, int Count) KeepLane(
        RecordLists lists, nint record, double limitW, double slack, KeptColumns kept, nint cell)
    {
        ref var users = ref lists.User.First;
        ref var snrs = ref lists.Snr.First;
        ref var worths = ref lists.Worth.First;
        ref var weightOf = ref MemoryMarshal.GetReference(weights.AsSpan());

        // At the limit, a user earns worth / (1 + limit × SNR). Where the limit is 0, nobody is kept.
        var (weightToBeat, worthToBeat, itsDivisor) = (limitW > 0 ? 0 : double.PositiveInfinity, 0.0, 1.0);
        for (; Unsafe.Add(ref users, record) is var user and not Survivors.Nobody; record--)
        {
            var (weight, worth) = (Unsafe.Add(ref weightOf, (nint)user), Unsafe.Add(ref worths, record));
            var divisor = 1 + (limitW * Unsafe.Add(ref snrs, record));
            if (worth * itsDivisor > worthToBeat * divisor && weight > weightToBeat)
            {
                Unsafe.Add(ref kept.User, cell) = user;
                Unsafe.Add(ref kept.Weight, cell) = weight;
                Unsafe.Add(ref kept.Worth, cell) = worth;
                (weightToBeat, worthToBeat, itsDivisor) = (weight, worth * slack, divisor);
                cell += T.Count;
            }
        }

        return ((int)record, (int)((nuint)cell / (nuint)T.Count));
    }

    /// <summary>
    /// Turns watts into units, sets η, and fills the shorter lists up with nobody, whose numbers harm no kernel.
    /// </summary>
    private void Complete(KeptColumns kept, int rows)
    {
        ref var users = ref Unsafe.As<long, double>(ref kept.User);
        var (nobody, one) = (T.All(BitConverter.Int64BitsToDouble(Survivors.Nobody)), T.All(1));
        var (left, unitW) = (T.Load(in counts.First, 0), T.All(budget.UnitW));
        for (nint cell = 0, end = rows * T.Count; cell < end; cell += T.Count, left -= one)
        {
            var isSomebody = left > T.All(0);
            var weight = T.Select(isSomebody, T.Load(in kept.Weight, cell), one);
            var worth = (isSomebody & T.Load(in kept.Worth, cell)) * unitW;
            T.Select(isSomebody, T.Load(in users, cell), nobody).Store(ref users, cell);
            T.Select(isSomebody, weight / worth, one).Store(ref kept.Eta, cell);
            weight.Store(ref kept.Weight, cell);
            worth.Store(ref kept.Worth, cell);
        }
    }

    /// <summary>A block's part of the <see cref="Survivors"/>, by the first cell of each column.</summary>
    private readonly ref struct KeptColumns(Survivors survivors, int firstCell)
    {
        public readonly ref long User = ref survivors.User[firstCell];
        public readonly ref double Weight = ref survivors.Weight[firstCell];
        public readonly ref double Eta = ref survivors.Eta[firstCell];
        public readonly ref double Worth = ref survivors.Worth[firstCell];
    }
}
