using Noma.Algorithms.Exact.Prune;
using Noma.Algorithms.Vectors;

namespace Noma.Algorithms.Exact.Pieces;

/// <summary>Who lies below whom in the best chain of each piece.</summary>
/// <param name="Survivors">The users of the chains.</param>
/// <param name="MaxUsers">M, the longest that a chain may be.</param>
/// <param name="FirstBelow">Where each block's part of <paramref name="Below"/> starts.</param>
/// <param name="Below">For each block, layer and cell, the row below within the block, or −1. Layer m holds chains of up to m + 2 users.</param>
internal sealed record Chains(Survivors Survivors, int MaxUsers, Buffer<int> FirstBelow, Buffer<double> Below)
{
    /// <summary>Where M cannot bind, one layer that extends its own chains does.</summary>
    public static int Layers(int maxUsers, int rows) => maxUsers >= rows ? 1 : maxUsers - 1;

    /// <summary>Lists a piece's users from the top down, each with the depth at which it takes over, and returns how many there are.</summary>
    public int Walk(int block, int lanes, int topCell, Span<(int User, double Depth)> chain)
    {
        var (firstCell, rows) = (Survivors.FirstRow[block] * lanes, Survivors.FirstRow[block + 1] - Survivors.FirstRow[block]);
        var below = Below.Span[FirstBelow[block]..];
        var weight = Survivors.Weight.Span[firstCell..];
        var eta = Survivors.Eta.Span[firstCell..];
        var worth = Survivors.Worth.Span[firstCell..];
        var (j, layer, count) = (topCell - firstCell, Layers(MaxUsers, rows) - 1, 0);
        var lane = j & (lanes - 1);
        for (; layer >= 0 && (int)below[(layer * rows * lanes) + j] is >= 0 and var row; layer -= MaxUsers >= rows ? 0 : 1)
        {
            var i = (row * lanes) + lane;
            var snr = ChainKernel.SnrAtCrossing<Lanes1>(new(weight[i]), new(eta[i]), new(worth[i]), new(weight[j]), new(worth[j])).Sum();
            (chain[count++], j) = ((Survivors.User[firstCell + j], snr * eta[j]), i);
        }

        chain[count++] = (Survivors.User[firstCell + j], 0);
        return count;
    }
}
