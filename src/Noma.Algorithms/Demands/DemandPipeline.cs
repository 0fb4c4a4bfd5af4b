using Noma.Algorithms.Demands.Heuristics;
using Noma.Algorithms.Demands.Master;
using Noma.Algorithms.Demands.Powers;
using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Demands.Pricing;
using Noma.Algorithms.Demands.Search;
using Noma.Algorithms.Exact;
using Noma.Domain;

namespace Noma.Algorithms.Demands;

/// <summary>Cell → matching → first allocation → branch and price → outcome.</summary>
/// <param name="cell">The problem, with the links that may be used.</param>
/// <param name="settings">The gap and the work limit.</param>
/// <param name="isRecorded">Whether the outcome gets a certificate.</param>
/// <param name="cancellation">Ends the call.</param>
internal sealed class DemandPipeline(Cell cell, Algorithm.Exact settings, bool isRecorded, CancellationToken cancellation)
{
    // Far past any valid budget, and yet safe to compute with.
    private const double AnyBudgetW = 1e150;

    // Below this, a gap is rounding that no branching removes.
    private const double SmallestGap = 1e-11;

    // Halvings enough for the smallest gap.
    private const int MostLevels = 40;

    private readonly Work work = new(settings.WorkLimit, cancellation);
    private readonly Objective objective = cell.Problem.Objective;

    // A little less where the search may end at its level, which rounding can put just past the gap.
    private readonly double gap = Math.Max(settings.Gap * (cell.IsConvex ? 1 : 0.999), SmallestGap);

    /// <param name="knownCeiling">A score that no allocation passes, if one is known.</param>
    public DemandStages Run(double? knownCeiling = null)
    {
        var matching = Matching.Of(cell, Goal.RatesAt(cell, 0), work);
        if (!matching.MatchesAll)
        {
            var noRoom = Reasons.NoRoom(cell, matching, settings);
            return DemandStages.Of(Certified(noRoom, () => Recording.Of(cell, matching.Crowd)));
        }

        var ceiling = knownCeiling ?? Ceiling.Of(cell, objective);
        var (goal, everyone) = GoalOf(matching, ceiling);
        var first = FirstAllocation.Of(goal, everyone.MatchesAll ? everyone : matching, work, cancellation);
        if (first is null)
        {
            // An allocation beyond the budget suggests prices, for the search within it and for the budget that would do.
            var unlimited = Goal.LeastPower(cell with { BudgetW = AnyBudgetW });
            var guide = FirstAllocation.Of(unlimited, matching, work, cancellation);
            var feasibility = LeastPower(cell, guide, stopsAtFirst: true);
            if (feasibility.Incumbent.Best is not { } feasible)
            {
                return Unsolved(feasibility, guide, ceiling);
            }

            first = FirstAllocation.From(goal, feasible, work);
        }

        return goal.Objective == objective ? Optimised(goal, first, ceiling) : AtLevelZero(first, everyone.Crowd);
    }

    /// <summary>False only if it is proven, with no split, that no allocation has a better value.</summary>
    public bool MayPass(double value)
    {
        var goal = Goal.Of(cell, objective, objective == Objective.MinPower ? -value : value);
        var effort = new Effort(PricingStep.For(cell, work), work, settings.WorkLimit, gap, Looseness: 1);
        Ending Relaxed() => ColumnGeneration.Solve(goal, null, WarmStart.Of(goal, null), null, effort).Ending;
        return Matching.Of(cell, goal.NeedBps, work).MatchesAll && (value == 0 || Relaxed() != Ending.OutOfReach);
    }

    /// <summary>
    /// Under max-min, every user of some weight needs a link too. If they cannot all have one, any allocation will do.
    /// </summary>
    private (Goal Goal, Matching Everyone) GoalOf(Matching matching, double ceiling)
    {
        if (objective != Objective.MaxMinRate)
        {
            return (objective == Objective.MinPower ? Goal.LeastPower(cell) : Goal.Of(cell, objective, 0), matching);
        }

        var modest = Goal.Of(cell, objective, Math.Max(Goal.LeastLevel, ceiling / cell.UserCount));
        var everyone = Matching.Of(cell, modest.NeedBps, work);
        return (everyone.MatchesAll ? modest : Goal.LeastPower(cell), everyone);
    }

    private DemandStages Optimised(Goal goal, Candidate first, double ceiling)
    {
        var lowest = new Incumbent(goal.Stretches ? goal.At(Goal.NegligibleShare * ceiling) : goal, gap);
        var search = Search(lowest.With(first), first, ceiling, settings.WorkLimit);
        var (best, bound) = goal.Stretches && !cell.IsConvex ? Bisected(search.Incumbent, search.Bound) : (search.Incumbent.Best!, search.Bound);
        var solved = Certified(
            Solved(best, bound),
            () => Recording.Of(cell, search) with { Level = goal.Stretches ? search.Bound : null });
        double? priceBound = goal.Stretches ? null : objective == Objective.MinPower ? -search.RootBound : search.RootBound;
        return new(first.ToAllocation(cell), priceBound, search.Splits, work.Spent, solved);
    }

    /// <summary>
    /// Where the watts are not convex, the least power for a level's rates often finds what the stretch does not.
    /// So the rest of the work bisects what the search left open.
    /// </summary>
    private (Candidate Best, double Bound) Bisected(Incumbent incumbent, double bound)
    {
        var high = bound;
        for (var step = 0; step < MostLevels && high > incumbent.Goal.Level && !work.Exhausted; step++)
        {
            var level = (incumbent.Goal.Level + high) / 2;
            var raised = cell with { RaisedBps = Goal.RatesAt(cell, level) };
            var unlimited = Goal.LeastPower(raised with { BudgetW = AnyBudgetW });
            var guide = FirstAllocation.Of(unlimited, Matching.Of(raised, unlimited.NeedBps, work), work, cancellation);
            var tried = LeastPower(raised, guide, stopsAtFirst: true, work.Spent + ((settings.WorkLimit - work.Spent) / 4));
            if (tried.Incumbent.Best is { } found)
            {
                incumbent = incumbent.With(FirstAllocation.From(incumbent.Goal, found, work));
            }
            else
            {
                (high, bound) = (level, tried.IsClosed ? level : bound);
            }
        }

        return (incumbent.Best!, bound);
    }

    private DemandStages AtLevelZero(Candidate any, int[] crowd)
    {
        var solved = Certified(Solved(any, 0), () => Recording.Of(cell, crowd) with { Level = Goal.LeastLevel });
        return new(any.ToAllocation(cell), null, 0, work.Spent, solved);
    }

    private DemandStages Unsolved(SearchResult feasibility, Candidate? guide, double ceiling)
    {
        Outcome outcome = feasibility.IsClosed
            ? Reasons.NoPower(cell, LeastPower(cell.WithLargestBudget(), guide), settings)
            : Reasons.Undecided(work, settings, objective == Objective.MinPower ? Math.Abs(feasibility.Bound) : ceiling);
        var proof = feasibility.IsClosed || objective == Objective.MinPower ? feasibility : null;
        return new(null, null, feasibility.Splits, work.Spent, Certified(outcome, () => Recording.Of(cell, proof)));
    }

    private SearchResult LeastPower(Cell within, Candidate? guide, bool stopsAtFirst = false, long? until = null)
    {
        var none = new Incumbent(Goal.LeastPower(within), gap);
        return Search(none.With(guide?.Score >= none.Goal.Level ? guide : null), guide, ceiling: 0, until ?? settings.WorkLimit, stopsAtFirst);
    }

    private SearchResult Search(Incumbent incumbent, Candidate? guide, double ceiling, long until, bool stopsAtFirst = false)
    {
        var root = new Node(null, ceiling, ceiling, WarmStart.Of(incumbent.Goal, guide)) { IsRoot = true };
        return new BranchAndPrice(incumbent, work, until, isRecorded).Run(root, stopsAtFirst);
    }

    // The rate formula has the last word. An allocation that uses the tolerance of C5 may pass the bound by a hair.
    private Outcome.Solved Solved(Candidate best, double scoreBound)
    {
        var allocation = best.ToAllocation(cell);
        var value = cell.Problem.Value(allocation);

        // With levels, the least rate is 0 or else at least that of the lowest level.
        var least = objective == Objective.MaxMinRate && cell.Problem.Model.Map.LevelNats is [var lowest, ..]
            ? lowest / cell.MostUsers * Enumerable.Range(0, cell.SubcarrierCount).Min(cell.BpsPerNat) / cell.Instance.Weights.Max()
            : 0;
        scoreBound = scoreBound > 0 && scoreBound < least / 2 ? 0 : scoreBound;
        var bound = objective == Objective.MinPower ? Math.Clamp(0 - scoreBound, 0, value) : Math.Max(scoreBound, value);
        return new(Solution.OfProblem(cell.Problem, settings, allocation, bound));
    }

    private Outcome Certified(Outcome outcome, Func<AssignmentTree> tree) => isRecorded
        ? outcome with { Certificate = tree() with { ProvesInfeasibility = outcome is Outcome.Infeasible } }
        : outcome;
}
