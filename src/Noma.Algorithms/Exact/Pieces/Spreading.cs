using Noma.Algorithms.Exact.Prune;
using Noma.Algorithms.Vectors;

namespace Noma.Algorithms.Exact.Pieces;

/// <summary>Gives every subcarrier the pieces of its <see cref="Kinds">kind</see>.</summary>
internal static class Spreading
{
    public static (PieceTable Pieces, Chains Chains) Run(
        PieceTable ofKinds, Chains chains, Buffer<int> kindOf, Budget budget, Scratch scratch)
    {
        var lanes = ofKinds.Lanes;
        var lengths = Lengths(ofKinds, chains.Survivors, scratch);
        var firstRow = scratch.Filled((budget.Count / lanes) + 1, 0);
        for (var subcarrier = 0; subcarrier < kindOf.Length; subcarrier++)
        {
            var block = subcarrier / lanes;
            firstRow[block + 1] = Math.Max(firstRow[block + 1], firstRow[block] + lengths[kindOf[subcarrier]]);
        }

        var cells = firstRow.Span[^1] * lanes;
        var pieces = new PieceTable(
            budget with { Limit = scratch.Filled(budget.Count, 0.0) },
            firstRow,
            Weight: scratch.Filled(cells, 1.0),
            Eta: scratch.Filled(cells, 1.0),
            Constant: scratch.Filled(cells, double.NegativeInfinity),
            Start: scratch.Filled(cells, 0.0),
            Survivor: scratch.Filled(cells, Survivors.Nobody));
        for (var subcarrier = 0; subcarrier < kindOf.Length; subcarrier++)
        {
            Copy(ofKinds, kindOf[subcarrier], lengths[kindOf[subcarrier]], pieces, subcarrier);
        }

        // The padding too must have a piece to choose.
        for (var subcarrier = kindOf.Length; subcarrier < budget.Count; subcarrier++)
        {
            pieces.Constant[pieces.CellsOf(subcarrier).First] = 0;
        }

        return (pieces, chains with { KindOf = kindOf });
    }

    /// <summary>The number of rows that each kind uses. The first counts even if it is nobody's.</summary>
    private static Buffer<int> Lengths(PieceTable ofKinds, Survivors survivors, Scratch scratch)
    {
        var lengths = scratch.Filled(ofKinds.Budget.Count, 1);
        for (var kind = 0; kind < lengths.Length; kind++)
        {
            var (first, end) = ofKinds.CellsOf(kind);
            var step = ofKinds.Lanes;
            for (var cell = first + step; cell < end && survivors.User[cell] != Survivors.Nobody; cell += step)
            {
                lengths[kind]++;
            }
        }

        return lengths;
    }

    private static void Copy(PieceTable ofKinds, int kind, int length, PieceTable pieces, int subcarrier)
    {
        var (lanes, survivor) = (pieces.Lanes, pieces.Survivor!.Value);
        var (source, target) = (ofKinds.CellsOf(kind).First, pieces.CellsOf(subcarrier).First);
        pieces.Budget.Limit[subcarrier] = ofKinds.Budget.Limit[kind];
        for (var row = 0; row < length; row++, source += lanes, target += lanes)
        {
            pieces.Weight[target] = ofKinds.Weight[source];
            pieces.Eta[target] = ofKinds.Eta[source];
            pieces.Constant[target] = ofKinds.Constant[source];
            pieces.Start[target] = ofKinds.Start[source];
            survivor[target] = source;
        }
    }
}
