using Noma.Algorithms.Exact.Prune;
using Noma.Algorithms.Vectors;

namespace Noma.Algorithms.Exact.Pieces;

/// <summary>Who lies below whom in the best chain of each piece.</summary>
/// <param name="Survivors">The users of the chains.</param>
/// <param name="MaxUsers">M, the longest that a chain may be.</param>
/// <param name="FirstBelow">Where each block's part of <paramref name="Below"/> starts.</param>
/// <param name="Below">
/// For each block, layer and cell, the row below within the block, or −1. Layer m holds chains of up to m + 2 users.
/// </param>
/// <param name="Drop">For each survivor, ln(the worth in the row before / its own); 0 in a block's first row.</param>
internal sealed record Chains(
    Survivors Survivors, int MaxUsers, Buffer<int> FirstBelow, Buffer<double> Below, Buffer<double> Drop)
{
    private const int DoublesInALine = 8;
    private const int LayersFetched = 3;

    /// <summary>The list of survivors that each subcarrier has, or null if each has its own.</summary>
    public Buffer<int>? KindOf { get; init; }

    /// <summary>Where M cannot bind, one layer that extends its own chains does.</summary>
    public static int Layers(int maxUsers, int rows) => maxUsers >= rows ? 1 : maxUsers - 1;

    /// <summary>
    /// Starts fetching what walks in a block read. Each step of a walk would otherwise wait for memory in turn.
    /// </summary>
    public void Fetch(int block, int lanes)
    {
        var (firstCell, rows) = Extent(block, lanes);
        var layers = Math.Min(Layers(MaxUsers, rows), LayersFetched);
        for (var cell = firstCell; cell < firstCell + (rows * lanes); cell += DoublesInALine)
        {
            Cache.Fetch(ref Survivors.User[cell]);
            Cache.Fetch(ref Survivors.Weight[cell]);
            Cache.Fetch(ref Survivors.Eta[cell]);
            Cache.Fetch(ref Survivors.Worth[cell]);
            for (var layer = 1; layer <= layers; layer++)
            {
                Cache.Fetch(ref Below[FirstBelow[block + 1] - (layer * rows * lanes) + cell - firstCell]);
            }
        }
    }

    /// <summary>
    /// Lists a piece's users from the top down, each with the depth at which it takes over, and returns how many there
    /// are.
    /// </summary>
    public int Walk(int subcarrier, int lanes, int topCell, Span<(int User, double Depth)> chain)
    {
        var block = (KindOf is { } kindOf ? kindOf[subcarrier] : subcarrier) >> int.Log2(lanes);
        var (firstCell, rows) = Extent(block, lanes);
        var below = Below.Span[FirstBelow[block]..];
        var users = new UserColumns(Survivors, firstCell);
        var layerStep = MaxUsers >= rows ? 0 : 1;
        var (j, count) = (topCell - firstCell, 0);
        var lane = j & (lanes - 1);
        for (var layer = Layers(MaxUsers, rows) - 1; layer >= 0; layer -= layerStep)
        {
            var rowBelow = double.ConvertToIntegerNative<int>(below[(layer * rows * lanes) + j]);
            if (rowBelow < 0)
            {
                break;
            }

            var i = (rowBelow * lanes) + lane;
            var top = users.At<Lanes1>(j);
            var depth = ChainKernel.SnrAtCrossing(users.At<Lanes1>(i), top) * top.Eta;
            chain[count++] = ((int)Survivors.User[firstCell + j], depth.Sum());
            j = i;
        }

        chain[count++] = ((int)Survivors.User[firstCell + j], 0);
        return count;
    }

    public (int FirstCell, int Rows) Extent(int block, int lanes) =>
        (Survivors.FirstRow[block] * lanes, Survivors.FirstRow[block + 1] - Survivors.FirstRow[block]);
}
