using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Demands.Pricing;

namespace Noma.Algorithms.Demands.Master;

/// <summary>Why column generation ended.</summary>
internal enum Ending
{
    /// <summary>The bound shows that the level cannot be passed.</summary>
    OutOfReach,

    /// <summary>The master's solution passes the level, so no prices can show that.</summary>
    Passes,

    /// <summary>The prices have stopped improving, with neither of those.</summary>
    Stalled,

    OutOfWork,
}

/// <summary>What column generation found for one restriction.</summary>
/// <param name="Goal">At the level that was asked.</param>
/// <param name="Restriction">The allocations that it is about.</param>
/// <param name="Ending">Why it ended.</param>
/// <param name="Dual">The lowest Lagrangian bound.</param>
/// <param name="Solution">The master's last solution, if it was solved.</param>
/// <param name="Start">Where a narrower restriction may begin.</param>
internal sealed record Relaxation(
    Goal Goal, Restriction Restriction, Ending Ending, DualPoint Dual, MasterSolution? Solution, WarmStart Start)
{
    /// <summary>Proven: no allocation of the restriction scores more.</summary>
    public double Bound => Goal.ScoreBound(Dual.Value, Dual.Prices);

    /// <summary>Whether the bound is so near the level that only its margin for rounding keeps it open.</summary>
    public bool IsAtRounding => Dual.Value - Goal.Threshold <= 10 * Dual.Margin;

    /// <summary>The solution's items, each on a subcarrier of its own group, with their shares.</summary>
    public List<(Item Item, double Share)> Items { get; } =
        Ending == Ending.OutOfReach ? [] : Solution?.Dealt(Goal.Cell, Restriction) ?? [];

    /// <summary>The assigned links, in the cell's order.</summary>
    public LinkShare[] Links => field ??= LinkShare.Of(Items);

    /// <summary>The score at which the goal's function would have some value, to first order. It proves nothing.</summary>
    public double ScoreAt(double value)
    {
        if (!Goal.HasLevel || Solution is null)
        {
            return Goal.HasLevel ? Goal.Level : value;
        }

        var cell = Goal.Cell;
        if (!Goal.Stretches)
        {
            var powerW = Solution.Items.Sum(each => each.Share * each.Column.Item!.PowerW);
            return Goal.Level + ((value - Goal.Threshold) / cell.Problem.DrawnW(powerW));
        }

        // The stretch grows about exponentially with the level. Where that is in steps, it is taken for linear.
        const double Step = 1e-3;
        var higher = Goal.At(Goal.Level * (1 + Step));
        var growth = Math.Log(Cost(item => item.Rescaled(cell, Goal.NeedBps, higher.NeedBps)) / Cost(item => item)) / Step;
        growth = cell.IsConvex ? double.MaxNumber(growth, 1e-3)
            : growth >= 1 && !cell.Problem.Model.Map.HasLevels ? Math.Min(growth, 1e6)
            : 1;
        return Goal.Level * (1 + (Math.Log(-1 / Math.Min(value, -1e-3)) / growth));

        double Cost(Func<Item, Item> change) =>
            Solution.Items.Sum(each => each.Share * change(each.Column.Item!).Cost(Goal, Dual.Prices));
    }
}
