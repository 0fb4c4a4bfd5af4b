using Noma.Algorithms.Demands.Powers;
using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Demands.Pricing;

namespace Noma.Algorithms.Demands.Master;

/// <summary>
/// Finds the prices of the lowest Lagrangian bound. The master problem combines the items that it knows and suggests
/// prices, and pricing at those gives a bound and new items.
/// </summary>
internal static class ColumnGeneration
{
    // A round is idle if the bound does not fall. With no new item either, little but rounding is left to try.
    private const int MostIdleRounds = 60;
    private const int IdlenessOfNoNews = 20;

    // Only within such a gap are the incumbent's multipliers worth a round of pricing.
    private const double TightGap = 1e-8;

    // Guesses are cheap beside their check, so the root's go on while two rounds leave less than this share open.
    private const double ClosingShare = 0.6;

    /// <summary>Improves the prices until they decide whether a node's allocations can pass the level.</summary>
    public static Relaxation Solve(Goal goal, Decision? last, WarmStart from, Candidate? incumbent, Effort effort)
    {
        // Prices from another level or restriction can be too far off to recover from, and then a fresh guess does better.
        var isFarOff = goal.Stretches && incumbent is not null && goal.Level > 2 * from.Goal.Level;
        var start = isFarOff ? WarmStart.Of(goal, incumbent) : from.For(goal);
        var restriction = new Restriction(goal, last);
        var warm = From(start, goal, restriction, incumbent, effort);
        if (warm.Ending != Ending.Stalled || warm.Dual.Unproven > 0 || warm.Dual.IsGuess)
        {
            return warm;
        }

        var cold = From(WarmStart.Of(goal, null), goal, restriction, incumbent, effort);
        return cold.Dual.Value < warm.Dual.Value ? cold : warm;
    }

    private static Relaxation From(WarmStart start, Goal goal, Restriction restriction, Candidate? incumbent, Effort effort)
    {
        var trail = new PriceTrail(goal, restriction, start, effort);
        if (trail.Master is not { } master)
        {
            return Ended(effort.IsSpent ? Ending.OutOfWork : Ending.Stalled, null, start);
        }

        var wasOpen = (Last: double.PositiveInfinity, Earlier: double.PositiveInfinity);
        for (var idleRounds = 0; ;)
        {
            var (solution, best) = (trail.Solve(), trail.Best);
            var (open, promised) = (best.Likely - solution.Value, best.Likely - solution.Promised);
            var isClosingIn = best.IsGuess && effort.Looseness == 0
                && open < ClosingShare * wasOpen.Earlier && open > 0.3 * effort.Gap * Math.Abs(solution.Value);
            (var passes, wasOpen) = (!isClosingIn && Passes(goal, solution, best, effort), (open, wasOpen.Last));
            var isOver = passes || effort.IsSpent || idleRounds > MostIdleRounds || IsStuckInPricing(goal, best, solution);
            if (isOver && !(best.IsGuess && effort.Proves))
            {
                var (unfinished, next) = (effort.IsSpent ? Ending.OutOfWork : Ending.Stalled, master.Next(best));
                return Ended(passes ? Ending.Passes : unfinished, solution, next with { Tolerance = trail.Tolerance });
            }

            var isChecked = best.IsGuess && (isOver || goal.ScoreBound(best.Likely, best.Prices) <= goal.Level);
            var isNews = isChecked ? trail.Check(solution) : trail.Step(solution);

            // Where the master's solution is the incumbent, that one's multipliers may close the bound at once.
            if (incumbent?.Multipliers is not null && !trail.IsOutOfReach && IsJustShort(goal, solution, effort))
            {
                isNews |= trail.Try(PriceGuess.Near(goal, incumbent, trail.Best.Prices));
            }

            if (trail.IsOver || (isChecked && !effort.Proves && trail.Best.Likely < goal.Threshold))
            {
                return Ended(Ending.Stalled, solution, start);
            }

            var (fall, isLearning) = (best.Likely - trail.Best.Likely, isNews && promised > 1e3 * trail.Best.Margin);
            if (fall > best.Margin || (isChecked && -fall > promised))
            {
                idleRounds = 0;
            }
            else if (!isLearning)
            {
                idleRounds += !isNews && solution.IsFeasible ? IdlenessOfNoNews : 1;
            }
        }

        Relaxation Ended(Ending ending, MasterSolution? solution, WarmStart next) =>
            new(goal, restriction, trail.IsOutOfReach ? Ending.OutOfReach : ending, trail.Proven, solution, next);
    }

    // Prices that are still far off would mislead rounding and branching, so the bound must have come near the solution.
    private static bool Passes(Goal goal, MasterSolution solution, DualPoint best, Effort effort)
    {
        // A stretch moves some ten times as much as the rate that it buys.
        var near = (goal.Stretches ? 10 : 1) * Math.Max(1e-4, 0.7 * effort.Gap) * Math.Abs(solution.Value);
        var (lead, open) = (solution.Value - goal.Threshold, best.Likely - solution.Value);
        return solution.IsFeasible && lead > 0 && open <= Math.Max(Math.Min(0.2 * lead, near), effort.Looseness * lead);
    }

    // Better prices could then lower the bound by little beside what pricing leaves open.
    private static bool IsStuckInPricing(Goal goal, DualPoint best, MasterSolution solution) =>
        solution.IsFeasible && best.Unproven > 0
        && best.Likely + best.Unproven > goal.Threshold && best.Likely - solution.Value < 0.02 * best.Unproven;

    private static bool IsJustShort(Goal goal, MasterSolution solution, Effort effort)
    {
        var lack = goal.Threshold - solution.Value;
        return solution.IsFeasible && effort.Gap < TightGap && lack > 0 && lack < TightGap * Math.Abs(goal.Threshold);
    }
}
