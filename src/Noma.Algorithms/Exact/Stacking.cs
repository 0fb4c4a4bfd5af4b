using Noma.Algorithms.Exact.Pieces;
using Noma.Algorithms.Vectors;
using Noma.Domain;

namespace Noma.Algorithms.Exact;

/// <summary>The last step: each subcarrier's total is cut among the users of its chain, at the depths where they cross.</summary>
internal static class Stacking
{
    // About as many cells as a core's own cache holds of all the tables together.
    private const int CellsInTheCache = 1 << 14;

    public static Allocation Run(Instance instance, Budget budget, Chains chains, Buffer<int> topCells, Buffer<double> totals, Scratch scratch)
    {
        var lanes = budget.Count / chains.Survivors.Blocks;
        var longest = Math.Min(instance.MaxUsersPerSubcarrier, instance.UserCount);
        var chain = scratch.Take<(int User, double Depth)>(longest).Span;
        var links = scratch.Take<LinkPower>((int)Math.Min((long)longest * instance.SubcarrierCount, chains.Survivors.Rows * lanes)).Span;
        var fetchAhead = chains.Survivors.Rows * lanes > CellsInTheCache;
        var (count, unitW) = (0, budget.UnitW * Fit(budget, totals.Span));
        for (var subcarrier = 0; subcarrier < instance.SubcarrierCount; subcarrier++)
        {
            if (fetchAhead && subcarrier % lanes == 0 && subcarrier + lanes < budget.Count)
            {
                chains.Fetch((subcarrier / lanes) + 1, lanes);
            }

            var (top, first) = (totals[subcarrier], count);
            foreach (var (user, depth) in chain[..(top > 0 ? chains.Walk(subcarrier / lanes, lanes, topCells[subcarrier], chain) : 0)])
            {
                if (top > depth)
                {
                    var place = count++;
                    for (; place > first && links[place - 1].User > user; place--)
                    {
                        links[place] = links[place - 1];
                    }

                    (links[place], top) = (new(user, subcarrier, (top - depth) * unitW), depth);
                }
            }
        }

        return Allocation.Own(instance.UserCount, instance.SubcarrierCount, links[..count].ToArray());
    }

    /// <summary>The factor that brings the totals within the budget. It is below 1 only where a long sum has rounded down.</summary>
    private static double Fit(Budget budget, ReadOnlySpan<double> totals)
    {
        var sum = default(CompensatedSum);
        foreach (var total in totals)
        {
            sum = sum.Add(total);
        }

        return sum.Value > budget.Total + budget.Tolerance ? budget.Total / sum.Value : 1;
    }
}
