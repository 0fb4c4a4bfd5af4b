using System.Runtime.CompilerServices;
using Noma.Algorithms.Exact.Pieces;
using Noma.Algorithms.Vectors;

namespace Noma.Algorithms.Exact.Price;

/// <summary>Where the price search starts. A poor guess costs only steps, and no bound rests on it.</summary>
internal static class PriceGuess
{
    private const int MostSteps = 12;

    /// <summary>
    /// Runs the search's own two steps in a form that is several times cheaper, and exact only where no limit binds and
    /// nothing cancels. It usually ends at the price itself, which the search then has only to prove.
    /// </summary>
    public static double Of<T>(PieceTable pieces, Chains chains)
        where T : struct, ILanes<T>
    {
        var (price, lastChange) = (OfEqualSplit<T>(pieces), double.PositiveInfinity);
        if (chains.KindOf is not null)
        {
            // The drops are laid out by kind, and the pieces by subcarrier.
            return price;
        }

        for (var step = 0; step < MostSteps; step++)
        {
            // Steps stop shrinking at a jump of demand. NaN, where nobody is free to take more, ends them too.
            var next = ClearingPrice<T>(pieces, chains.Drop, price);
            var change = Math.Abs(Math.Log(next / price));
            if (!(change > 0 && change < lastChange))
            {
                break;
            }

            (price, lastChange) = (next, change);
        }

        return price;
    }

    /// <summary>The mean of what one more unit would earn if power were split equally.</summary>
    private static double OfEqualSplit<T>(PieceTable pieces)
        where T : struct, ILanes<T>
    {
        var budget = pieces.Budget;
        var (sum, share) = (T.All(0), T.All(budget.Total / budget.Count));
        for (var block = 0; block < pieces.Blocks; block++)
        {
            var best = T.All(0);
            nint end = pieces.FirstRow[block + 1] * T.Count;
            for (nint cell = pieces.FirstRow[block] * T.Count; cell < end; cell += T.Count)
            {
                var holds = T.Load(in pieces.Constant.First, cell) > T.All(double.NegativeInfinity);
                var worth = T.Load(in pieces.Weight.First, cell) / (share + T.Load(in pieces.Eta.First, cell));
                best = T.Max(best, worth & holds);
            }

            var isUsable = T.Load(in budget.Limit.First, block * T.Count) > T.All(0);
            sum += (best * T.Load(in budget.Scale.First, block * T.Count)) & isUsable;
        }

        return sum.Sum() / budget.Count;
    }

    /// <summary>The price at which the pieces that are best at another would take the budget.</summary>
    private static double ClearingPrice<T>(PieceTable pieces, Buffer<double> drops, double price)
        where T : struct, ILanes<T>
    {
        var budget = pieces.Budget;
        var (zero, slopes, offsets) = (T.All(0), T.All(0), T.All(0));
        for (var block = 0; block < pieces.Blocks; block++)
        {
            var scale = T.Load(in budget.Scale.First, block * T.Count);
            var limit = T.Load(in budget.Limit.First, block * T.Count);
            var level = scale * T.All(1 / price);
            var (weight, eta) = BestPiece(pieces, drops, block, level);
            var wanted = (weight * level) - eta;
            slopes += (scale * weight) & (wanted < limit);
            offsets += T.Select(wanted < limit, eta, zero - limit);
        }

        return slopes.Sum() / (budget.Total + offsets.Sum());
    }

    /// <summary>
    /// w and η of each lane's best piece, or zeros if none wants power. A piece that takes w × level − η has a surplus
    /// of constant + w·(ln(level × w / η) − 1) + η / level, and from row to row that logarithm falls by a known drop.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (T Weight, T Eta) BestPiece<T>(PieceTable pieces, Buffer<double> drops, int block, T level)
        where T : struct, ILanes<T>
    {
        ref var weights = ref pieces.Weight.First;
        ref var etas = ref pieces.Eta.First;
        ref var constants = ref pieces.Constant.First;
        ref var starts = ref pieces.Start.First;
        var (zero, one) = (T.All(0), T.All(1));
        nint cell = pieces.FirstRow[block] * T.Count;
        var firstSnr = T.Max((level * T.Load(in weights, cell) / T.Load(in etas, cell)) - one, zero);
        var (logLessOne, cost) = (Logarithm.Log1P(firstSnr) - one, one / level);
        var (best, bestWeight, bestEta) = (zero, zero, zero);
        for (nint end = pieces.FirstRow[block + 1] * T.Count; cell < end; cell += T.Count)
        {
            var (weight, eta) = (T.Load(in weights, cell), T.Load(in etas, cell));
            logLessOne -= T.Load(in drops.First, cell);
            var surplus = T.MultiplyAdd(weight, logLessOne, T.MultiplyAdd(eta, cost, T.Load(in constants, cell)));
            surplus &= weight * level > eta + T.Load(in starts, cell);
            bestWeight = T.Select(surplus > best, weight, bestWeight);
            bestEta = T.Select(surplus > best, eta, bestEta);
            best = T.Max(surplus, best);
        }

        return (bestWeight, bestEta);
    }
}
