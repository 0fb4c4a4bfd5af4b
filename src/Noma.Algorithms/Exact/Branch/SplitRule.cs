using Noma.Algorithms.Exact.Pieces;
using Noma.Algorithms.Exact.Price;
using Noma.Algorithms.Vectors;

namespace Noma.Algorithms.Exact.Branch;

/// <summary>Chooses a split that separates the two sides of a jump. Any such split is correct; this one is meant to be quick.</summary>
internal static class SplitRule
{
    // With this many subcarriers able to make the same jump, forbidding one would only let the next take its place.
    private const int Crowd = 4;

    /// <returns>The split, or null if both sides choose the same pieces.</returns>
    public static Split? Choose<T>(PieceTable pieces, Jump jump, Relaxation<T> relaxation, CountRange[] counts)
        where T : struct, ILanes<T>
    {
        var (widest, width) = (-1, -1.0);
        for (var subcarrier = 0; subcarrier < pieces.Budget.Count; subcarrier++)
        {
            if (jump.Over.Row[subcarrier] != jump.Under.Row[subcarrier] && Math.Abs(jump.Over.Power[subcarrier] - jump.Under.Power[subcarrier]) is var size && size > width)
            {
                (widest, width) = (subcarrier, size);
            }
        }

        if (widest < 0)
        {
            return null;
        }

        var (one, other) = (TopWeight(pieces, jump.Over, widest), TopWeight(pieces, jump.Under, widest));
        var (lighter, heavier) = (Math.Min(one, other), Math.Max(one, other));
        var middle = Math.Min((lighter + heavier) / 2, Math.BitDecrement(heavier));
        foreach (var known in counts)
        {
            if (known.Weight >= lighter && known.Weight < heavier && OnCount(pieces, jump, known.Weight) is { } split)
            {
                return split;
            }
        }

        var crowd = 0;
        for (var subcarrier = 0; subcarrier < pieces.Budget.Count && crowd < Crowd; subcarrier++)
        {
            crowd += relaxation.Straddles(subcarrier, middle) ? 1 : 0;
        }

        return (crowd == Crowd && counts.Length < CountAssignment.MostCounts ? OnCount(pieces, jump, middle) : null) ?? (Split)new Split.OnSubcarrier(middle, widest);
    }

    /// <summary>Splits at the floor of the count that the blend of both sides needs to meet the budget; null if their counts agree.</summary>
    private static Split.OnCount? OnCount(PieceTable pieces, Jump jump, double weight)
    {
        var (over, under, overDemand, underDemand) = (0, 0, 0.0, 0.0);
        for (var subcarrier = 0; subcarrier < pieces.Budget.Count; subcarrier++)
        {
            (over, overDemand) = (over + (TopWeight(pieces, jump.Over, subcarrier) > weight ? 1 : 0), overDemand + jump.Over.Power[subcarrier]);
            (under, underDemand) = (under + (TopWeight(pieces, jump.Under, subcarrier) > weight ? 1 : 0), underDemand + jump.Under.Power[subcarrier]);
        }

        var wanted = under + ((over - under) * (pieces.Budget.Total - underDemand) / (overDemand - underDemand));
        return over == under ? null : new(weight, Math.Clamp((int)wanted, Math.Min(over, under), Math.Max(over, under) - 1));
    }

    private static double TopWeight(PieceTable pieces, Choice choice, int subcarrier) => pieces.Weight[choice.Cell(subcarrier, pieces.Lanes)];
}
