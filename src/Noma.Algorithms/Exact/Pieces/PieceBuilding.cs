using System.Runtime.CompilerServices;
using Noma.Algorithms.Exact.Prune;
using Noma.Algorithms.Vectors;

namespace Noma.Algorithms.Exact.Pieces;

/// <summary>Stage 2. Each survivor tops one piece: the best chain of at most M users that ends with it.</summary>
internal static class PieceBuilding
{
    private const int FewestSurvivorsAllowed = 64;
    private const int MostCells = 1 << 23;
    private const int WidestBlock = 8;
    private const double PairStepsPerWork = 12;

    /// <summary>
    /// The longest list of survivors whose chains can be afforded. For each kind of subcarrier they cost about
    /// (M + 2)·S² / 2 steps, or 4·S² / 2 where S ≤ M, and nothing where M is 1.
    /// </summary>
    public static int MostSurvivors(int subcarriers, int kinds, int maxUsers, long workLimit)
    {
        // One kind takes as long as a block of them.
        var steps = 2 * PairStepsPerWork * workLimit / Math.Min(subcarriers, Math.Max(kinds, WidestBlock));
        var whereMBinds = Math.Sqrt(steps / (maxUsers + 2.0));
        var whereMIsSlack = Math.Min(maxUsers, Math.Sqrt(steps / 4));
        var affordable = maxUsers == 1 ? double.MaxValue : Math.Max(whereMBinds, whereMIsSlack);
        return (int)Math.Max(FewestSurvivorsAllowed, Math.Min(affordable, MostCells / subcarriers));
    }

    public static (PieceTable Pieces, Chains Chains) Run<T>(
        Survivors survivors, Budget budget, int maxUsers, Work work, Scratch scratch)
        where T : struct, ILanes<T>
    {
        var firstBelow = scratch.Filled(survivors.Blocks + 1, 0);
        var (longest, mostLayerCells) = (0, 0);
        for (var block = 0; block < survivors.Blocks; block++)
        {
            var rows = survivors.FirstRow[block + 1] - survivors.FirstRow[block];
            var layerCells = checked(Chains.Layers(maxUsers, rows) * rows * T.Count);
            firstBelow[block + 1] = checked(firstBelow[block] + layerCells);
            longest = Math.Max(longest, rows * T.Count);
            mostLayerCells = Math.Max(mostLayerCells, layerCells + (rows * T.Count));
        }

        var cells = survivors.Rows * T.Count;
        var chains = new Chains(survivors, maxUsers, firstBelow, Column(firstBelow[survivors.Blocks]), Column(cells));
        var usable = budget with { Limit = Column(budget.Count) };
        var pieces = new PieceTable(
            usable, survivors.FirstRow, survivors.Weight, survivors.Eta, Column(cells), Column(cells), Survivor: null);
        var tables = new Tables(longest, mostLayerCells, scratch);
        for (var block = 0; block < survivors.Blocks; block++)
        {
            work.Spend(0);
            var longestChains = BuildChains<T>(chains, block, tables);
            Publish<T>(survivors, budget, block, longestChains, pieces);
        }

        return (pieces, chains);

        Buffer<double> Column(int length) => scratch.Take<double>(length);
    }

    /// <returns>The best chain of at most M users for each top user of the block.</returns>
    private static ChainColumns BuildChains<T>(Chains chains, int block, Tables tables)
        where T : struct, ILanes<T>
    {
        var (firstCell, rows) = chains.Extent(block, T.Count);
        var cells = rows * T.Count;
        var layers = Chains.Layers(chains.MaxUsers, rows);
        var extendsItself = chains.MaxUsers >= rows;

        // The tables begin with the chains of one user, which add nothing and start at 0.
        tables.Constant.Span[..cells].Clear();
        tables.Start.Span[..cells].Clear();
        var users = new UserColumns(chains.Survivors, firstCell);
        ref var drops = ref chains.Drop[firstCell];
        ChainKernel.Drops<T>(users, rows, ref drops);
        if (layers > 0)
        {
            var crossings = new CrossingColumns(ref tables.Depth.First, ref tables.Added.First);
            var below = chains.Below.Span[chains.FirstBelow[block]..];
            for (var j = 0; j < cells; j += T.Count)
            {
                ChainKernel.Crossings<T>(users, in drops, j, crossings);
                for (var layer = 0; layer < layers; layer++)
                {
                    var longer = tables.ChainsAt((layer + 1) * cells);
                    var shorter = extendsItself ? longer : tables.ChainsAt(layer * cells);
                    ChainKernel.Extend<T>(crossings, shorter, j, longer, ref below[layer * cells]);
                }
            }
        }

        return tables.ChainsAt(layers * cells);
    }

    /// <summary>Writes a block's chains as pieces, without those that start above the limit.</summary>
    private static void Publish<T>(Survivors survivors, Budget budget, int block, ChainColumns chains, PieceTable pieces)
        where T : struct, ILanes<T>
    {
        var (firstCell, endCell) = (survivors.FirstRow[block] * T.Count, survivors.FirstRow[block + 1] * T.Count);
        var (zero, none) = (T.All(0), T.All(double.NegativeInfinity));
        var isUsable = T.Load(in survivors.Worth.First, firstCell) > zero;
        var limit = T.Load(in budget.Limit.First, block * T.Count) & isUsable;
        limit.Store(ref pieces.Budget.Limit.First, block * T.Count);

        // Every subcarrier keeps its first piece, even nobody's, so that it always has one to choose.
        zero.Store(ref pieces.Constant.First, firstCell);
        zero.Store(ref pieces.Start.First, firstCell);
        for (var cell = firstCell + T.Count; cell < endCell; cell += T.Count)
        {
            var start = T.Load(in chains.Start, cell - firstCell);
            if (budget.OnGrid)
            {
                // A piece that holds from level 1 gets a start of 0; PieceTable says why.
                var roundedUp = zero - (zero - start).Floor();
                start = roundedUp & (start > T.All(1));
            }

            var isSomebody = T.Load(in survivors.Worth.First, cell) > zero;
            var constant = T.Select(start > limit, none, T.Load(in chains.Constant, cell - firstCell));
            T.Select(isSomebody, constant, none).Store(ref pieces.Constant.First, cell);
            (T.Min(start, limit) & isSomebody).Store(ref pieces.Start.First, cell);
        }
    }

    /// <summary>Working memory for one block at a time. The chains of each length follow those of the last.</summary>
    private sealed class Tables(int userCells, int chainCells, Scratch scratch)
    {
        public Buffer<double> Depth { get; } = scratch.Take<double>(userCells);

        public Buffer<double> Added { get; } = scratch.Take<double>(userCells);

        public Buffer<double> Constant { get; } = scratch.Take<double>(chainCells);

        public Buffer<double> Start { get; } = scratch.Take<double>(chainCells);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ChainColumns ChainsAt(int cell) => new(ref Constant[cell], ref Start[cell]);
    }
}
