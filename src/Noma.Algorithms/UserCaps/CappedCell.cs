using Noma.Algorithms.Costs;
using Noma.Algorithms.SingleCarrier;
using Noma.Domain;

namespace Noma.Algorithms.UserCaps;

/// <summary>An instance's subcarriers, and each user's cap in watts, which is at most the budget.</summary>
internal sealed record CappedCell(Instance Instance, Subcarrier[] Subcarriers, double[] CapsW)
{
    public static CappedCell Of(Problem problem)
    {
        var (instance, budgetW) = (problem.Instance, problem.Instance.TotalPowerW);
        return new(
            instance,
            [.. Enumerable.Range(0, instance.SubcarrierCount).Select(index => Subcarrier.Of(instance, index))],
            [.. Enumerable.Range(0, instance.UserCount).Select(user => Math.Min(problem.UserPowerCapW?[user] ?? budgetW, budgetW))]);
    }

    /// <summary>
    /// Users of equal gain may be decoded in either order, and a bound must hold for both. Swapping two keeps the sum of their
    /// rates, so the heavier is best decoded last, whatever their powers.
    /// </summary>
    public CappedCell WithBestTies() =>
        this with { Subcarriers = Array.ConvertAll(Subcarriers, each => each.HeavierLast(Instance)) };
}

/// <summary>The same on a grid: the budget and the caps in levels, and a depth grid of the levels of each subcarrier.</summary>
internal sealed record LevelCell(PowerGrid Grid, int Capacity, int[] Caps, DepthGrid[] DepthGrids)
{
    public static LevelCell Of(CappedCell cell, PowerGrid grid, Tally tally) => new(
        grid,
        (int)grid.Levels(cell.Instance.TotalPowerW),
        Array.ConvertAll(cell.CapsW, capW => (int)grid.Levels(capW)),
        Array.ConvertAll(cell.Subcarriers, each => DepthGrid.OfLevels(each, grid, cell.Instance.PowerLimitW(each.Index), tally)));
}
