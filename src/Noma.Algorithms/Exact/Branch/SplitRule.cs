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
        List<Mover> movers = [];
        for (var subcarrier = 0; subcarrier < pieces.Budget.Count; subcarrier++)
        {
            if (jump.Over.Row[subcarrier] != jump.Under.Row[subcarrier])
            {
                var width = Math.Abs(jump.Over.Power[subcarrier] - jump.Under.Power[subcarrier]);
                movers.Add(new(subcarrier, TopWeight(pieces, jump.Over, subcarrier), TopWeight(pieces, jump.Under, subcarrier), width));
            }
        }

        if (WeightToCount(movers, counts) is { } weight && IsCrowded(pieces, relaxation, weight))
        {
            return OnCount(pieces, jump, weight);
        }

        return movers.MaxBy(mover => mover.Width) is { } widest ? new Split.OnSubcarrier(Between(widest.OverWeight, widest.UnderWeight), widest.Subcarrier) : null;
    }

    /// <summary>
    /// The weight across which the jump moves the most. Only the net movement matters: like subcarriers also swap
    /// pieces with each other, over wider spans and to no effect.
    /// </summary>
    private static double? WeightToCount(List<Mover> movers, CountRange[] counts)
    {
        List<(double Weight, int Change)> ends = new(2 * movers.Count);
        foreach (var mover in movers)
        {
            ends.AddRange((mover.OverWeight, 1), (mover.UnderWeight, -1));
        }

        ends.Sort((left, right) => left.Weight.CompareTo(right.Weight));
        var (best, mostMoved, net) = ((double?)null, 0.0, 0);
        for (var index = 0; index + 1 < ends.Count; index++)
        {
            var (lighter, heavier) = (ends[index].Weight, ends[index + 1].Weight);
            net += ends[index].Change;
            if (Math.Abs(net) * (heavier - lighter) is var moved && moved > mostMoved && Countable(lighter, heavier, counts) is { } weight)
            {
                (best, mostMoved) = (weight, moved);
            }
        }

        return best;
    }

    /// <summary>A weight between two others that is counted already, or a new one if there is room for it.</summary>
    private static double? Countable(double lighter, double heavier, CountRange[] counts) =>
        Array.FindIndex(counts, known => known.Weight >= lighter && known.Weight < heavier) is >= 0 and var index ? counts[index].Weight
        : counts.Length < CountAssignment.MostCounts ? Between(lighter, heavier)
        : null;

    private static bool IsCrowded<T>(PieceTable pieces, Relaxation<T> relaxation, double weight)
        where T : struct, ILanes<T>
    {
        var crowd = 0;
        for (var subcarrier = 0; subcarrier < pieces.Budget.Count && crowd < Crowd; subcarrier++)
        {
            crowd += relaxation.Straddles(subcarrier, weight) ? 1 : 0;
        }

        return crowd == Crowd;
    }

    /// <summary>Splits at the floor of the count that a blend of both sides needs to meet the budget.</summary>
    private static Split.OnCount OnCount(PieceTable pieces, Jump jump, double weight)
    {
        var (over, under, overDemand, underDemand) = (0, 0, 0.0, 0.0);
        for (var subcarrier = 0; subcarrier < pieces.Budget.Count; subcarrier++)
        {
            (over, overDemand) = (over + (TopWeight(pieces, jump.Over, subcarrier) > weight ? 1 : 0), overDemand + jump.Over.Power[subcarrier]);
            (under, underDemand) = (under + (TopWeight(pieces, jump.Under, subcarrier) > weight ? 1 : 0), underDemand + jump.Under.Power[subcarrier]);
        }

        var wanted = under + ((over - under) * (pieces.Budget.Total - underDemand) / (overDemand - underDemand));
        return new(weight, Math.Clamp((int)wanted, Math.Min(over, under), Math.Max(over, under) - 1));
    }

    // Strictly below the heavier, also where the two are neighbouring doubles.
    private static double Between(double one, double other) => Math.Min((one + other) / 2, Math.BitDecrement(Math.Max(one, other)));

    private static double TopWeight(PieceTable pieces, Choice choice, int subcarrier) => pieces.Weight[choice.Cell(subcarrier, pieces.Lanes)];

    /// <summary>A subcarrier whose piece differs between the two sides, and by how much its total does.</summary>
    private sealed record Mover(int Subcarrier, double OverWeight, double UnderWeight, double Width);
}
