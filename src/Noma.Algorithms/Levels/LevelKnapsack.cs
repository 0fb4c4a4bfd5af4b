using Noma.Algorithms.Exact;
using Noma.Domain;

namespace Noma.Algorithms.Levels;

/// <summary>
/// The best weighted sum-rate with MCS levels and perfect SIC in the downlink, under C1 to C4. Each subcarrier has finitely
/// many totals worth taking, so it is a multiple-choice knapsack with real weights.
/// </summary>
internal static class LevelKnapsack
{
    /// <summary>
    /// Solves a reduced problem without its minimum rates, users' caps and limit on subcarriers. So the bound holds for the
    /// problem itself, but the allocation is the caller's to check against those. The settings must be valid, with no step.
    /// </summary>
    /// <returns>Null for another model or objective, or if the staircases would be too large.</returns>
    public static Solution? Solve(Problem reduced, Algorithm.Exact settings, CancellationToken cancellation)
    {
        if (reduced.Objective != Objective.WeightedSumRate || Staircase.AllOf(reduced, cancellation) is not { } staircases)
        {
            return null;
        }

        var instance = reduced.Instance;
        var classes = Array.ConvertAll(staircases, staircase => staircase.Steps);
        var (items, bound) = CoreSearch.Solve(classes, instance.TotalPowerW, settings.Gap, new Work(settings.WorkLimit, cancellation));

        // Links get their levels' whole SINRs, unless only the tolerance on those lets them fit.
        var whole = Allocate(share: 1);
        var allocation = Constraints.Check(instance, whole).Count == 0 ? whole : Allocate(Staircase.LeastShare);
        return Solution.OfProblem(Unconstrained(reduced), settings, allocation, bound);

        Allocation Allocate(double share) => reduced.Model.Allocate(
            instance,
            from taken in items.Index()
            where taken.Item > 0
            select staircases[taken.Index].Transmit(classes[taken.Index][taken.Item], share));
    }

    private static Problem Unconstrained(Problem problem) =>
        Problem.Create(
            problem.Instance,
            problem.ToDraft() with { MinRateBps = null, MaxSubcarriersPerUser = null, UserPowerCapW = null }).OrThrow();
}
