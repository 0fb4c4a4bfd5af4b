using Noma.Algorithms.Audit.SecondOpinion;
using Noma.Algorithms.Exact;
using Noma.Domain;

namespace Noma.Algorithms.Audit;

/// <summary>Repairs a feasible allocation one decision at a time, up to the optimum. What each repair gains is a part of the loss, so the parts add up.</summary>
internal static class LossSplit
{
    public static LossParts? Of(Evidence evidence, Market market, Solution best, double optimum, CancellationToken cancellation)
    {
        if (evidence.Value is not { } value)
        {
            return null;
        }

        var (instance, allocation) = (evidence.Instance, evidence.Allocation);
        var subcarriers = Enumerable.Range(0, instance.SubcarrierCount);
        var bestPowers = After(value, subcarriers.Sum(subcarrier => ChosenUsers(instance, allocation, subcarrier, cancellation).ValueAt(allocation.SubcarrierPowerW(subcarrier))));
        var bestUsers = After(bestPowers, subcarriers.Sum(subcarrier => market.Curves[subcarrier].ValueAt(allocation.SubcarrierPowerW(subcarrier))));
        var bestSplit = After(bestUsers, evidence.UsedW >= instance.TotalPowerW * (1 - Constraints.SolverTolerance) ? optimum : OptimumWith(evidence, best, cancellation));
        return new(Gain(value, bestPowers), Gain(bestPowers, bestUsers), Gain(bestUsers, bestSplit), Gain(bestSplit, optimum));

        // Rounding aside, a repair neither loses nor passes the optimum.
        double After(double before, double repaired) => Math.Max(before, Math.Min(repaired, optimum));

        double Gain(double before, double after) => optimum == 0 ? 0 : (after - before) / optimum;
    }

    private static Curve ChosenUsers(Instance instance, Allocation allocation, int subcarrier, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var users = allocation.On(subcarrier).ToArray().Select(link => link.User).OrderByDescending(user => instance.Weights[user]);
        return new(Link.Contenders(instance, subcarrier, users), instance.MaxUsersPerSubcarrier, instance.PowerLimitW(subcarrier));
    }

    /// <summary>The optimum if the budget were the power that is used; 0 if that is too little to be a budget.</summary>
    private static double OptimumWith(Evidence evidence, Solution best, CancellationToken cancellation) =>
        Instance.Create(evidence.Instance.ToDraft() with { TotalPowerW = evidence.UsedW, MetadataJson = null })
            .Bind(smaller => ExactSolver.Solve(smaller, (Algorithm.Exact)best.Algorithm, cancellation))
            .Match(solution => solution.WeightedSumRate, _ => 0);
}
