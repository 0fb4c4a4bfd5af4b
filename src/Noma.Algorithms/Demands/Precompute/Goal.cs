using Noma.Domain;

namespace Noma.Algorithms.Demands.Precompute;

/// <summary>
/// An objective as a linear function of rates and watts, and the question whether any allocation passes a <em>level</em>.
/// Levels are <em>scores</em>: the objective's value, negated for the least power, so that more is always better.
/// </summary>
/// <param name="Cell">The links.</param>
/// <param name="Objective">It differs from the problem's while any feasible allocation is sought.</param>
/// <param name="Level">The score to pass.</param>
/// <param name="NeedBps">The rate that each user must get.</param>
/// <param name="Rows">The constraints with a price.</param>
internal sealed record Goal(Cell Cell, Objective Objective, double Level, double[] NeedBps, Rows Rows)
{
    /// <summary>This share of a max-min level asks for next to nothing, and yet keeps every user's row.</summary>
    public const double NegligibleShare = 1e-30;

    /// <summary>Stands for any rate above 0.</summary>
    public const double LeastLevel = 1e-200;

    /// <summary>Whether the function depends on the level: Dinkelbach's form of the efficiency, and max-min.</summary>
    public bool HasLevel => Objective is Objective.EnergyEfficiency or Objective.MaxMinRate;

    /// <summary>
    /// Max-min asks by what factor all limits on power must stretch for the level's rates; above 1, it is out of reach.
    /// </summary>
    public bool Stretches => Objective == Objective.MaxMinRate;

    /// <summary>Whether a rate beyond the minimum counts.</summary>
    public bool HasWorth => Objective is Objective.WeightedSumRate or Objective.EnergyEfficiency;

    /// <summary>Whether no limit on the assignment can bind, so that there is none to choose.</summary>
    public bool AllowsEveryLink =>
        Enumerable.Range(0, Cell.SubcarrierCount).All(each => LinksOn(each) <= Cell.MostUsers)
        && Enumerable.Range(0, Cell.UserCount).All(user => Cell.LinksOf[user].Length == Rows.MostLinks[user]);

    /// <summary>Whether the users' needs take more links than there are, even at the top MCS level.</summary>
    public bool LacksLinks => Cell.Problem.Model.Map.LevelNats is [.., var top]
        && Enumerable.Range(0, Cell.SubcarrierCount).Max(Cell.BpsPerNat) * top * (1 + 1e-12) is var mostBps
        && NeedBps.Sum(need => Math.Ceiling(need / mostBps)) > (long)Cell.SubcarrierCount * Cell.MostUsers;

    public double WattCost => Objective switch
    {
        Objective.MinPower => 1,
        Objective.EnergyEfficiency => Level / Cell.Problem.AmplifierEfficiency,
        _ => 0,
    };

    /// <summary>The value of the function that an allocation must pass to score above the level.</summary>
    public double Threshold => Objective switch
    {
        Objective.EnergyEfficiency => Level * Cell.Problem.CircuitPowerW!.Value,
        Objective.MaxMinRate => -1,
        _ => Level,
    };

    public static Goal Of(Cell cell, Objective objective, double level)
    {
        var needBps = RatesAt(cell, objective == Objective.MaxMinRate ? level : 0);
        return new(cell, objective, level, needBps, new(cell, needBps, objective));
    }

    /// <summary>The least power, at the level of the budget. An allocation passes it if it is feasible.</summary>
    public static Goal LeastPower(Cell cell) => Of(cell, Objective.MinPower, -cell.BudgetW);

    /// <summary>Each user's minimum, raised to its weight times a level, and then to a rate that it can have.</summary>
    public static double[] RatesAt(Cell cell, double level) =>
    [
        .. cell.Instance.Weights.Select((weight, user) => Math.Max(
            cell.LevelSums.AtLeast(cell.MinRateBps(user), 0.99 * Constraints.RateTolerance),
            cell.LevelSums.AtLeast(weight * level, tolerance: 1e-12))),
    ];

    public Goal At(double level) => level == Level ? this
        : Stretches ? this with { Level = level, NeedBps = RatesAt(Cell, level) }
        : this with { Level = level };

    /// <summary>What one bit/s of a user adds to the function.</summary>
    public double Worth(int user) => HasWorth ? Cell.Instance.Weights[user] : 0;

    /// <summary>What a watt on a subcarrier costs, with the prices of the budget and the cap.</summary>
    public double WattPrice(int subcarrier, double[] prices) => WattCost
        + (Rows.Budget == Rows.None ? 0 : prices[Rows.Budget] / Cell.BudgetW)
        + (Rows.Cap[subcarrier] == Rows.None ? 0 : prices[Rows.Cap[subcarrier]] / Cell.LimitW(subcarrier));

    /// <summary>The same, with the price of a user's cap.</summary>
    public double WattPrice(int subcarrier, int user, double[] prices) => WattPrice(subcarrier, prices)
        + (Rows.UserCap[user] == Rows.None ? 0 : prices[Rows.UserCap[user]] / Cell.UserCapW(user));

    /// <summary>The score that no allocation passes, given the Lagrangian bound on the function at some prices.</summary>
    public double ScoreBound(double bound, double[] prices)
    {
        if (Objective != Objective.EnergyEfficiency)
        {
            return !Stretches ? bound : bound < -prices.Take(Rows.PowerRows).Sum() ? Level : double.PositiveInfinity;
        }

        // The weighted sum-rate is below a straight line in the watts, so its ratio to those drawn is largest at an end.
        var atNoPower = (bound - prices[Rows.Budget]) / Cell.Problem.DrawnW(0);
        var atBudget = (bound + (WattCost * Cell.BudgetW)) / Cell.Problem.DrawnW(Cell.BudgetW);
        return Math.Max(atNoPower, atBudget);
    }

    private int LinksOn(int subcarrier) => Cell.FirstLink[subcarrier + 1] - Cell.FirstLink[subcarrier];
}
