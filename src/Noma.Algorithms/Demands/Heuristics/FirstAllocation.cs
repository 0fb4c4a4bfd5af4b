using Noma.Algorithms.Demands.Master;
using Noma.Algorithms.Demands.Powers;
using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Exact;
using Noma.Domain;

namespace Noma.Algorithms.Demands.Heuristics;

/// <summary>The best of the assignments that need no search, each at its best powers: greedy, and near-far.</summary>
internal static class FirstAllocation
{
    // The greedy reruns at most so often, and only after the level has risen by this factor.
    private const int MostRounds = 3;
    private const double LeastRise = 1.02;

    // Past this many pairs of users who share a subcarrier, a step of Newton's method takes seconds.
    private const double MostPairs = 1e8;

    /// <summary>Null if none of them meets the minimum rates.</summary>
    /// <param name="goal">Under max-min, at a modest level.</param>
    /// <param name="matching">One link for each user in need.</param>
    /// <param name="work">Where the work is counted.</param>
    /// <param name="cancellation">Ends the call.</param>
    public static Candidate? Of(Goal goal, Matching matching, Work work, CancellationToken cancellation)
    {
        var (cell, wattPrice) = (goal.Cell, PriceGuess.WattPrice(goal));
        var hasFewPairs = (double)cell.Links.Length * cell.Links.Length < MostPairs * cell.SubcarrierCount;
        var isConvex = cell.IsConvex && goal.AllowsEveryLink && hasFewPairs;
        var whole = isConvex ? On([.. Enumerable.Range(0, cell.Links.Length)]) : null;
        if (whole?.Multipliers is not null)
        {
            return whole;
        }

        var greedy = BestPowers.Of(goal, Greedy.Complete(goal, wattPrice, matching.Rates, work), work) ?? Frugal(goal, work);
        var nearFar = On(cell.LinksIn(NearFarAssignment.Of(cell.Problem, cancellation)));
        return new[] { Searched(goal, Refined(goal, greedy, work), work), nearFar }.Aggregate(whole, Candidate.Better);

        Candidate? On(int[] links) => BestPowers.Of(goal, Greedy.Filled(goal, wattPrice, links, work), work);
    }

    /// <summary>From an allocation that was found as the least power.</summary>
    public static Candidate From(Goal goal, Candidate feasible, Work work)
    {
        var isScored = goal.Objective == Objective.MinPower;
        var asItIs = isScored ? feasible : Candidate.Scored(goal, feasible.Rates, feasible.PowerW);

        // Under max-min the goal's level is only a guess, and the minimums are what is hard.
        var least = goal.Stretches ? goal.At(Goal.NegligibleShare * goal.Level) : goal;
        var wattPrice = goal.HasWorth ? PriceGuess.WattPrice(goal) : double.PositiveInfinity;
        var completed = Greedy.Complete(least, wattPrice, feasible.Rates, work);
        return Candidate.Better(asItIs, BestPowers.Of(goal, completed, work))!;
    }

    /// <summary>The greedy that looks only at the watts of the minimum rates, and then a local search on those.</summary>
    private static Candidate? Frugal(Goal goal, Work work)
    {
        var least = Goal.LeastPower(goal.Cell);
        var rates = Greedy.Complete(least, double.PositiveInfinity, Matching.Of(goal.Cell, least.NeedBps, work).Rates, work);
        var found = BestPowers.Of(least, LocalSearch.Improve(least, rates, work) ?? rates, work);
        return found is null ? null : From(goal, found, work);
    }

    private static Candidate? Searched(Goal goal, Candidate? start, Work work) =>
        start is not null && (start.Score > 0 || !goal.Stretches) && goal.At(start.Score) is var reached
        && LocalSearch.Improve(reached, start.Rates, work) is { } rates
            ? Candidate.Better(start, BestPowers.Of(reached, rates, work))
            : start;

    /// <summary>An allocation tells the level that the greedy had to guess, so it reruns while that rises.</summary>
    private static Candidate? Refined(Goal goal, Candidate? best, Work work)
    {
        var before = 0.0;
        for (var round = 0; round < MostRounds && goal.HasLevel && best?.Score > LeastRise * before; round++)
        {
            before = best.Score;
            var reached = goal.At(before);
            var budgetPrice = best.Multipliers?.Budget / goal.Cell.BudgetW;
            var wattPrice = (reached.WattCost + budgetPrice) ?? PriceGuess.WattPrice(reached);
            var matched = Matching.Of(goal.Cell, reached.NeedBps, work).Rates;
            best = Candidate.Better(best, BestPowers.Of(reached, Greedy.Complete(reached, wattPrice, matched, work), work));
        }

        return best;
    }
}
