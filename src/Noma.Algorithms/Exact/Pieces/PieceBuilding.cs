using Noma.Algorithms.Exact.Prune;
using Noma.Algorithms.Vectors;

namespace Noma.Algorithms.Exact.Pieces;

/// <summary>Stage 2. Each survivor tops one piece: the best chain of at most M users that ends with it.</summary>
internal static class PieceBuilding
{
    private const int FewestSurvivorsAllowed = 64;
    private const int MostCells = 1 << 23;
    private const double PairStepsPerWork = 12;

    /// <summary>The longest list of survivors whose chains can be afforded: they cost about (M + 2)·S² / 2 steps on each subcarrier.</summary>
    public static int MostSurvivors(int subcarriers, int maxUsers, long workLimit)
    {
        var steps = 2 * PairStepsPerWork * workLimit / subcarriers;
        var affordable = maxUsers == 1 ? double.MaxValue : Math.Max(Math.Sqrt(steps / (maxUsers + 2.0)), Math.Min(maxUsers, Math.Sqrt(steps / 4)));
        return (int)Math.Max(FewestSurvivorsAllowed, Math.Min(affordable, MostCells / subcarriers));
    }

    public static (PieceTable Pieces, Chains Chains) Run<T>(Survivors survivors, Budget budget, int maxUsers, Work work, Scratch scratch)
        where T : struct, ILanes<T>
    {
        var firstBelow = scratch.Filled(survivors.Blocks + 1, 0);
        var (longest, mostLayerCells) = (0, 0);
        for (var block = 0; block < survivors.Blocks; block++)
        {
            var rows = survivors.FirstRow[block + 1] - survivors.FirstRow[block];
            var layerCells = checked(Chains.Layers(maxUsers, rows) * rows * T.Count);
            firstBelow[block + 1] = checked(firstBelow[block] + layerCells);
            (longest, mostLayerCells) = (Math.Max(longest, rows * T.Count), Math.Max(mostLayerCells, layerCells + (rows * T.Count)));
        }

        var chains = new Chains(survivors, maxUsers, firstBelow, scratch.Take<double>(firstBelow[survivors.Blocks]));
        var cells = survivors.Rows * T.Count;
        var usable = budget with { Limit = Column(budget.Count) };
        var pieces = new PieceTable(usable, survivors.FirstRow, survivors.Weight, survivors.Eta, Column(cells), Column(cells), Survivor: null);
        var tables = new Tables(Column(longest), Column(longest), Column(longest), Column(mostLayerCells), Column(mostLayerCells));
        for (var block = 0; block < survivors.Blocks; block++)
        {
            work.Spend(0);
            Publish<T>(survivors, budget, block, tables, BuildChains<T>(chains, block, tables), pieces);
        }

        return (pieces, chains);

        Buffer<double> Column(int length) => scratch.Take<double>(length);
    }

    /// <returns>Where the longest chains are in the tables.</returns>
    private static int BuildChains<T>(Chains chains, int block, Tables tables)
        where T : struct, ILanes<T>
    {
        var survivors = chains.Survivors;
        var (firstCell, rows) = chains.Extent(block, T.Count);
        var (cells, layers, unlimited) = (rows * T.Count, Chains.Layers(chains.MaxUsers, rows), chains.MaxUsers >= rows);

        // The tables begin with the chains of one user, which add nothing and start at 0.
        tables.Constant.Span[..cells].Clear();
        tables.Start.Span[..cells].Clear();
        if (layers > 0)
        {
            ChainKernel.Drops<T>(in survivors.Worth[firstCell], rows, ref tables.Drop.First);
            for (var j = 0; j < cells; j += T.Count)
            {
                ChainKernel.Crossings<T>(
                    in survivors.Weight[firstCell], in survivors.Eta[firstCell], in survivors.Worth[firstCell], in tables.Drop.First, j,
                    ref tables.Depth.First, ref tables.Added.First);
                for (var layer = 0; layer < layers; layer++)
                {
                    var longer = (layer + 1) * cells;
                    var shorter = unlimited ? longer : longer - cells;
                    ChainKernel.Extend<T>(
                        in tables.Depth.First, in tables.Added.First, in tables.Constant[shorter], in tables.Start[shorter], j,
                        ref tables.Constant[longer], ref tables.Start[longer], ref chains.Below[chains.FirstBelow[block] + (layer * cells)]);
                }
            }
        }

        return layers * cells;
    }

    private static void Publish<T>(Survivors survivors, Budget budget, int block, Tables tables, int longest, PieceTable pieces)
        where T : struct, ILanes<T>
    {
        var (firstCell, endCell, zero) = (survivors.FirstRow[block] * T.Count, survivors.FirstRow[block + 1] * T.Count, T.All(0));
        var limit = T.Load(in budget.Limit.First, block * T.Count) & (T.Load(in survivors.Worth.First, firstCell) > zero);
        limit.Store(ref pieces.Budget.Limit.First, block * T.Count);

        // Every subcarrier keeps its first piece, even nobody's, so that it always has one to choose.
        zero.Store(ref pieces.Constant.First, firstCell);
        zero.Store(ref pieces.Start.First, firstCell);
        for (var cell = firstCell + T.Count; cell < endCell; cell += T.Count)
        {
            var start = T.Load(in tables.Start[longest], cell - firstCell);
            if (budget.OnGrid)
            {
                start = (zero - (zero - start).Floor()) & (start > T.All(1));
            }

            var isSomebody = T.Load(in survivors.Worth.First, cell) > zero;
            var constant = T.Select(start > limit, T.All(double.NegativeInfinity), T.Load(in tables.Constant[longest], cell - firstCell));
            T.Select(isSomebody, constant, T.All(double.NegativeInfinity)).Store(ref pieces.Constant.First, cell);
            (T.Min(start, limit) & isSomebody).Store(ref pieces.Start.First, cell);
        }
    }

    private sealed record Tables(Buffer<double> Drop, Buffer<double> Depth, Buffer<double> Added, Buffer<double> Constant, Buffer<double> Start);
}
