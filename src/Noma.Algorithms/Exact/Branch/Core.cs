using Noma.Algorithms.Exact.Pieces;
using Noma.Algorithms.Exact.Price;
using Noma.Algorithms.Vectors;

namespace Noma.Algorithms.Exact.Branch;

/// <summary>The few pieces worth branching on. Using a piece lowers the price bound by what its surplus lacks of its subcarrier's best.</summary>
internal static class Core
{
    /// <returns>The pieces that can still beat the cutoff, and a bound on every allocation that uses one of the others.</returns>
    public static (PieceTable Pieces, double DroppedBound) Of<T>(PieceTable pieces, double price, double cutoff, Scratch scratch)
        where T : struct, ILanes<T>
    {
        var (surplus, best) = (scratch.Take<double>(pieces.Cells), scratch.Take<double>(pieces.Budget.Count));
        DemandKernel.Surpluses<T>(pieces, price, surplus);
        for (var block = 0; block < pieces.Blocks; block++)
        {
            var most = T.All(double.NegativeInfinity);
            for (var row = pieces.FirstRow[block]; row < pieces.FirstRow[block + 1]; row++)
            {
                most = T.Max(most, T.Load(in surplus.First, row * T.Count));
            }

            most.Store(ref best.First, block * T.Count);
        }

        var bound = (price * pieces.Budget.Total) + FillKernel.Sum<T>(best);
        var allowance = Math.Max(bound - cutoff, 0);
        var survivor = scratch.Take<int>(pieces.Cells);
        var core = new PieceTable(pieces.Budget, scratch.Filled(pieces.Blocks + 1, 0), Column(), Column(), Column(), Column(), survivor);
        var leastDropped = double.PositiveInfinity;
        Span<int> kept = stackalloc int[T.Count];
        for (var block = 0; block < pieces.Blocks; block++)
        {
            kept.Clear();
            var (firstRow, rows) = (core.FirstRow[block], 0);
            for (var cell = pieces.FirstRow[block] * T.Count; cell < pieces.FirstRow[block + 1] * T.Count; cell++)
            {
                var lane = cell & (T.Count - 1);
                var lack = best[(block * T.Count) + lane] - surplus[cell];
                if (lack > allowance)
                {
                    leastDropped = double.MinNative(leastDropped, lack);
                    continue;
                }

                if (kept[lane] == rows)
                {
                    Empty<T>(core, firstRow + rows++);
                }

                var target = ((firstRow + kept[lane]++) * T.Count) + lane;
                (core.Weight[target], core.Eta[target], core.Constant[target], core.Start[target]) = (pieces.Weight[cell], pieces.Eta[cell], pieces.Constant[cell], pieces.Start[cell]);
                survivor[target] = cell;
            }

            core.FirstRow[block + 1] = firstRow + rows;
        }

        return (core, bound - leastDropped);

        Buffer<double> Column() => scratch.Take<double>(pieces.Cells);
    }

    private static void Empty<T>(PieceTable pieces, int row)
        where T : struct, ILanes<T>
    {
        T.All(1).Store(ref pieces.Weight.First, row * T.Count);
        T.All(1).Store(ref pieces.Eta.First, row * T.Count);
        T.All(double.NegativeInfinity).Store(ref pieces.Constant.First, row * T.Count);
        T.All(0).Store(ref pieces.Start.First, row * T.Count);
    }
}
