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

    // Pricing that searches may be off by this share of what is still open.
    private const double PricingShare = 0.1;

    private const long ProbeWork = 3_000_000;

    /// <summary>How far pricing goes, if it searches: through the sets that it knows, a short way through all, or far.</summary>
    private enum Depth
    {
        Quick,
        Probe,
        Check,
    }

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

    // The prices follow the best guess of the bound. A quick round gives only a guess, so a full one checks it before the end.
    private static Relaxation From(WarmStart start, Goal goal, Restriction restriction, Candidate? incumbent, Effort effort)
    {
        var (dual, tolerance) = (new LagrangianDual(goal, restriction, effort.Pricing, effort.Work), start.Tolerance);
        var best = At(start.Prices, start.IsGuess || effort.IsSpent ? Depth.Probe : Depth.Quick);
        var (proven, surprise) = (best, start.IsGuess ? double.PositiveInfinity : 0);
        if (IsOutOfReach() || (effort.IsSpent && double.IsFinite(best.Value)) || double.IsInfinity(best.Likely))
        {
            return Ended(effort.IsSpent ? Ending.OutOfWork : Ending.Stalled, null, start);
        }

        var master = new MasterProblem(goal, restriction, start, best, effort.Work);
        master.Add(best, dual.Complements(best));
        var wasOpen = (Last: double.PositiveInfinity, Earlier: double.PositiveInfinity);
        for (var idleRounds = 0; ;)
        {
            best = master.Corrected(best);
            var solution = master.Solve(best, effort.Until);

            // Quick rounds are cheap beside the check, so the root's go on while they close in on the gap.
            var open = best.Likely - solution.Value;
            var isClosingIn = best.IsGuess && effort.Looseness == 0 && open < 0.6 * wasOpen.Earlier && open > 0.3 * effort.Gap * Math.Abs(solution.Value);
            var passes = !isClosingIn && Passes(goal, solution, best, effort);
            wasOpen = (open, wasOpen.Last);
            var isOver = passes || effort.IsSpent || idleRounds > MostIdleRounds || IsStuckInPricing(goal, best, solution);
            if (isOver && !(best.IsGuess && effort.Proves))
            {
                var unfinished = effort.IsSpent ? Ending.OutOfWork : Ending.Stalled;
                return Ended(passes ? Ending.Passes : unfinished, solution, master.Next(best) with { Tolerance = tolerance });
            }

            var (before, promised) = (best, best.Likely - solution.Promised);
            tolerance = double.MaxNumber(best.Margin, PricingShare * promised);
            var isChecked = best.IsGuess && (isOver || goal.ScoreBound(best.Likely, best.Prices) <= goal.Level);
            var (isNews, gained) = (false, 0.0);
            if (isChecked)
            {
                // The check need be no closer than what decides the node.
                best = best with { Likely = double.PositiveInfinity };
                tolerance = Math.Max(tolerance, goal.HasLevel ? 0 : 0.5 * (goal.Threshold - before.Likely));
                isNews = Try(best.Prices, Depth.Check, out _);
                (surprise, idleRounds) = (best.Likely - before.Likely, best.Likely - before.Likely > promised ? 0 : idleRounds);
            }
            else
            {
                // Few subcarriers that differ have too few sets between them for all the users in need.
                var isQuick = solution.IsFeasible && 4 * restriction.Groups.Length > goal.Rows.Count && promised > 0.03 * surprise;
                isNews = Try(master.Suggestion(best, solution), isQuick ? Depth.Quick : Depth.Probe, out gained);
                master.Box.Adapt(solution.Pressed, wentTooFar: gained < -promised);
                surprise = isQuick ? surprise : Math.Min(promised, Math.Abs(promised - gained));
            }

            // Where the master's solution is the incumbent, that one's multipliers may close the bound at once.
            if (incumbent?.Multipliers is not null && !IsOutOfReach() && IsJustShort(goal, solution, effort))
            {
                isNews |= Try(PriceGuess.Near(goal, incumbent, best.Prices), Depth.Probe, out _);
            }

            if (IsOutOfReach() || double.IsInfinity(best.Likely) || (!effort.Proves && isChecked && best.Likely < goal.Threshold))
            {
                return Ended(Ending.Stalled, solution, start);
            }

            var isLearning = isNews && promised > 1e3 * best.Margin;
            if (before.Likely - best.Likely > before.Margin)
            {
                idleRounds = 0;
            }
            else if (!isLearning)
            {
                idleRounds += !isNews && solution.IsFeasible ? IdlenessOfNoNews : 1;
            }
        }

        bool IsOutOfReach() => goal.ScoreBound(proven.Value, proven.Prices) <= goal.Level;

        Relaxation Ended(Ending ending, MasterSolution? solution, WarmStart next) =>
            new(goal, restriction, IsOutOfReach() ? Ending.OutOfReach : ending, proven, solution, next);

        DualPoint At(double[] prices, Depth depth)
        {
            var allowance = !effort.Proves ? ProbeWork / 8 : depth == Depth.Check ? Math.Max(2 * ProbeWork, (effort.Until - effort.Work.Spent) / Math.Min(3, goal.Cell.SubcarrierCount)) : ProbeWork;
            var point = dual.At(prices, tolerance, depth == Depth.Quick ? 0 : allowance);
            return depth == Depth.Probe && point.Unproven > 0 ? point with { IsGuess = true } : point;
        }

        // Says whether the prices brought an item that the master lacked.
        bool Try(double[] prices, Depth depth, out double gained)
        {
            var trial = master.Corrected(At(prices, depth));
            (gained, best) = (best.Likely - trial.Likely, trial.Likely < best.Likely ? trial : best);
            proven = trial.Value < proven.Value ? trial : proven;
            return !IsOutOfReach() && master.Add(trial, dual.Complements(trial));
        }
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
        solution.IsFeasible && best.Likely + best.Unproven > goal.Threshold && best.Likely - solution.Value < 0.02 * best.Unproven;

    private static bool IsJustShort(Goal goal, MasterSolution solution, Effort effort)
    {
        var lack = goal.Threshold - solution.Value;
        return solution.IsFeasible && effort.Gap < TightGap && lack > 0 && lack < TightGap * Math.Abs(goal.Threshold);
    }
}
