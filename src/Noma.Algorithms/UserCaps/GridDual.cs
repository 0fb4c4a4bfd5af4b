using Noma.Algorithms.Costs;
using Noma.Algorithms.Knapsack;
using Noma.Domain;

namespace Noma.Algorithms.UserCaps;

/// <summary>The loop of LDDP: price the caps, solve by TSDP, repair, and move the prices. Its dual bounds only its grid.</summary>
internal static class GridDual
{
    public static LevelAllocation BestRepair(LevelCell cell, int iterations, Tally tally)
    {
        var capsW = Array.ConvertAll(cell.Caps, cap => cell.Grid.PowerW(cap));
        var best = new LevelAllocation(cell);
        Subgradient.Descend(capsW, new double[capsW.Length], Relax, iterations, tally);
        return best;

        Relaxed Relax(double[] prices)
        {
            var (net, allocation) = Tsdp(cell, prices, tally);
            var usedW = Array.ConvertAll(allocation.Used, levels => cell.Grid.PowerW(levels));
            var repaired = Repair.Of(allocation, tally);
            best = repaired.Value > best.Value ? repaired : best;
            return new(net, usedW, best.Value);
        }
    }

    /// <summary>The work of one iteration.</summary>
    public static Cost Forecast(Instance instance, PowerGrid grid)
    {
        var (users, subcarriers) = (instance.UserCount, instance.SubcarrierCount);
        var (maxUsers, columns) = (Math.Min(instance.MaxUsersPerSubcarrier, users), grid.Levels(instance.TotalPowerW) + 1.0);
        var stack = PricedStack.Forecast(users, maxUsers, columns);
        var repair = columns * subcarriers * (users + maxUsers) * LevelAllocation.OperationsPerLink * (maxUsers + 1.0);
        return new Cost((stack.Operations * subcarriers) + repair, stack.Bytes * subcarriers) + DpByWeights.Forecast(instance, grid);
    }

    /// <summary>No user passes its cap on any one subcarrier, but the sum over them is only priced.</summary>
    private static (double Net, LevelAllocation Allocation) Tsdp(LevelCell cell, double[] prices, Tally tally)
    {
        var reachesW = Array.ConvertAll(cell.Caps, cap => cap == 0 ? 0 : (cap + 0.5) * cell.Grid.StepW);
        var stacks = Array.ConvertAll(cell.DepthGrids, depths => new PricedStack(depths, prices, reachesW, tally));
        var columns = (int)Math.Min(cell.Capacity, cell.DepthGrids.Sum(depths => depths.Bins - 1L)) + 1;
        var table = new DpTable(new double[columns], stacks.Length, MovesOf, tally);
        var allocation = new LevelAllocation(cell);
        foreach (var (subcarrier, total) in table.Backtrack(columns - 1).Index())
        {
            foreach (var layer in stacks[subcarrier].Layers(total))
            {
                allocation.Change(subcarrier, layer.Position, layer.Top - layer.Bottom);
            }
        }

        return (table.Rows[^1][^1], allocation);

        Move[] MovesOf(int subcarrier) =>
            [.. stacks[subcarrier].Values.Select((net, total) => new Move(total, net, total)).Where(move => double.IsFinite(move.Gain))];
    }
}
