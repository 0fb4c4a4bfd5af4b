using Noma.Algorithms.Exact.Pieces;
using Noma.Algorithms.Vectors;

namespace Noma.Algorithms.Exact.Price;

/// <summary>One piece on each subcarrier, side by side, which makes a concave problem; and a total for each.</summary>
internal sealed class ChosenPieces(Budget budget, Scratch scratch)
{
    public Budget Budget { get; } = budget;

    public Buffer<int> Cell { get; } = scratch.Take<int>(budget.Count);

    /// <summary>scale × weight.</summary>
    public Buffer<double> Slope { get; } = scratch.Take<double>(budget.Count);

    public Buffer<double> Eta { get; } = scratch.Take<double>(budget.Count);

    /// <summary>scale × the piece's constant.</summary>
    public Buffer<double> Constant { get; } = scratch.Take<double>(budget.Count);

    public Buffer<double> Start { get; } = scratch.Take<double>(budget.Count);

    public Buffer<double> Power { get; } = scratch.Take<double>(budget.Count);

    public void Gather(PieceTable pieces, Choice choice)
    {
        var lanes = pieces.Lanes;
        for (var subcarrier = 0; subcarrier < Budget.Count; subcarrier++)
        {
            var (cell, scale) = (choice.Cell(subcarrier, lanes), Budget.Scale[subcarrier]);
            Cell[subcarrier] = cell;
            Slope[subcarrier] = scale * pieces.Weight[cell];
            Eta[subcarrier] = pieces.Eta[cell];
            Constant[subcarrier] = scale * pieces.Constant[cell];
            Start[subcarrier] = pieces.Start[cell];
        }
    }
}
