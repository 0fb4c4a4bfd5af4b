using Noma.Algorithms.Demands.Powers;
using Noma.Algorithms.Demands.Precompute;

namespace Noma.Algorithms.Demands.Master;

/// <summary>What column generation begins with: prices and items that were good for a goal at some level.</summary>
/// <param name="Goal">At that level.</param>
/// <param name="Prices">For its rows, and for those of any quotas.</param>
/// <param name="Items">They need not suit the restriction.</param>
/// <param name="IsGuess">Whether no master problem has been solved yet, so that the prices may be far off.</param>
internal sealed record WarmStart(Goal Goal, double[] Prices, Item[] Items, bool IsGuess = false)
{
    /// <summary>How closely the bound at its prices is worth working out.</summary>
    public double Tolerance { get; init; } = double.PositiveInfinity;

    /// <summary>From an allocation, if one is known. It may pass the budget.</summary>
    public static WarmStart Of(Goal goal, Candidate? first) => first is null
        ? new(goal, PriceGuess.Even(goal), [], IsGuess: true)
        : new(
            goal,
            PriceGuess.From(goal, first),
            [.. Item.AllOf(goal.Cell, goal.Cell.IsConvex
                ? Candidate.Scaled(goal.Cell, first.Rates, goal.NeedBps, onlyUp: goal.HasWorth)
                : first.Rates)],
            IsGuess: true);

    /// <summary>
    /// Max-min's rates grow with the level. Watts are convex in them, so prices that grow alike prove a growing stretch.
    /// </summary>
    public WarmStart For(Goal goal) => !goal.Stretches || goal.Level == Goal.Level ? this : new(
        goal,
        [.. Prices.Select((price, row) => row < goal.Rows.PowerRows ? price : price * (goal.Level / Goal.Level))],
        goal.Cell.Problem.Model.Map.HasLevels
            ? Items
            : Array.ConvertAll(Items, item => item.Rescaled(goal.Cell, Goal.NeedBps, goal.NeedBps)),
        IsGuess);
}
