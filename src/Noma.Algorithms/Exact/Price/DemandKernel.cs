using System.Runtime.CompilerServices;
using Noma.Algorithms.Exact.Pieces;
using Noma.Algorithms.Vectors;

namespace Noma.Algorithms.Exact.Price;

/// <summary>What each subcarrier takes when power has a price: the piece and total with the largest value less cost.</summary>
internal static class DemandKernel
{
    // Pieces that rest at level 0 all have a surplus of 0. A vanishing trace of their loss at level 1 breaks the tie.
    private const double Trace = 1e-60;

    /// <summary>Chooses among the pieces whose weight lies from the subcarrier's floor to its ceiling.</summary>
    public static void Choose<T>(PieceTable pieces, double price, Buffer<double> floors, Buffer<double> ceilings, Choice choice)
        where T : struct, ILanes<T>
    {
        var firstRow = pieces.FirstRow.Span;
        var onGrid = pieces.Budget.OnGrid;
        ref var weights = ref pieces.Weight.First;
        ref var etas = ref pieces.Eta.First;
        ref var constants = ref pieces.Constant.First;
        ref var starts = ref pieces.Start.First;
        var (prices, waterLevel, none) = (T.All(price), T.All(1 / price), T.All(double.NegativeInfinity));
        for (var block = 0; block + 1 < firstRow.Length; block++)
        {
            var at = block * T.Count;
            var (scale, limit) = (T.Load(in pieces.Budget.Scale.First, at), T.Load(in pieces.Budget.Limit.First, at));
            var (floor, ceiling) = (T.Load(in floors.First, at), T.Load(in ceilings.First, at));
            var (best, bestPower, bestRow, rows) = (none, T.All(0), T.All(firstRow[block]), T.All(firstRow[block]));
            for (nint cell = firstRow[block] * T.Count, end = firstRow[block + 1] * T.Count; cell < end; cell += T.Count)
            {
                var weight = T.Load(in weights, cell);
                var constant = T.Select((weight > ceiling) | (floor > weight), none, scale * T.Load(in constants, cell));
                var surplus = Surplus(onGrid, scale * weight, T.Load(in etas, cell), constant, T.Load(in starts, cell), limit, prices, waterLevel, out var power);
                bestPower = T.Select(surplus > best, power, bestPower);
                bestRow = T.Select(surplus > best, rows, bestRow);
                best = T.Max(surplus, best);
                rows += T.All(1);
            }

            best.Store(ref choice.Surplus.First, at);
            bestPower.Store(ref choice.Power.First, at);
            bestRow.Store(ref choice.Row.First, at);
        }
    }

    /// <summary>Writes the surplus of every piece, cell by cell.</summary>
    public static void Surpluses<T>(PieceTable pieces, double price, Buffer<double> surpluses)
        where T : struct, ILanes<T>
    {
        for (var block = 0; block < pieces.Blocks; block++)
        {
            var (scale, limit) = (T.Load(in pieces.Budget.Scale.First, block * T.Count), T.Load(in pieces.Budget.Limit.First, block * T.Count));
            for (nint cell = pieces.FirstRow[block] * T.Count, end = pieces.FirstRow[block + 1] * T.Count; cell < end; cell += T.Count)
            {
                var (slope, constant) = (scale * T.Load(in pieces.Weight.First, cell), scale * T.Load(in pieces.Constant.First, cell));
                Surplus(pieces.Budget.OnGrid, slope, T.Load(in pieces.Eta.First, cell), constant, T.Load(in pieces.Start.First, cell), limit, T.All(price), T.All(1 / price), out _)
                    .Store(ref surpluses.First, cell);
            }
        }
    }

    /// <summary>The largest constant + slope·ln(1 + P / η) − price·P over a piece's range, and that P.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Surplus<T>(bool onGrid, T slope, T eta, T constant, T start, T limit, T price, T waterLevel, out T power)
        where T : struct, ILanes<T>
    {
        var (zero, one) = (T.All(0), T.All(1));
        var wanted = T.Max((slope * waterLevel) - eta, start);
        power = T.Min(onGrid ? T.Max(wanted, one).Floor() : wanted, limit);
        var surplus = T.MultiplyAdd(slope, Logarithm.Log1P(power / eta), constant - (price * power));
        if (onGrid)
        {
            var oneMore = T.Max((slope * Logarithm.Log1P(one / (power + eta))) - price, zero) & (power < limit);
            surplus += oneMore;
            var rests = (surplus < zero) & (start < one);
            power = T.Select(rests, zero, power + (one & (oneMore > zero)));
            surplus = T.Select(rests, surplus * T.All(Trace), surplus);
        }

        return surplus;
    }
}
