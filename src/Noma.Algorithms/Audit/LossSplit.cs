using Noma.Algorithms.Audit.SecondOpinion;
using Noma.Algorithms.Exact;
using Noma.Domain;

namespace Noma.Algorithms.Audit;

/// <summary>
/// Repairs a feasible allocation one decision at a time, up to the optimum. What each repair gains is a part of the
/// loss, so the parts add up.
/// </summary>
internal static class LossSplit
{
    /// <summary>For the plain problem, whose Lagrangian dual has each subcarrier's best value.</summary>
    public static LossParts? ByDecision(Evidence evidence, Reference reference, CancellationToken cancellation)
    {
        var (instance, allocation) = (evidence.Instance, evidence.Allocation);
        if ((evidence, reference) is not ({ IsFeasible: true, Value: { } value }, { Dual: { } dual, Optimum: { } optimum })
            || LagrangianDual.Of(instance, ChosenOn, cancellation) is not { } chosen)
        {
            return null;
        }

        var bestPowers = After(value, chosen.ValueAt(allocation.SubcarrierPowerW));
        var bestUsers = After(bestPowers, dual.ValueAt(allocation.SubcarrierPowerW));
        var usesAll = evidence.UsedW >= instance.TotalPowerW * (1 - Constraints.SolverTolerance);
        var bestSplit = After(bestUsers, usesAll ? optimum : OptimumWith(evidence, cancellation));
        return new(
            PowerAmongUsers: Gain(value, bestPowers),
            ChoiceOfUsers: Gain(bestPowers, bestUsers),
            PowerBetweenSubcarriers: Gain(bestUsers, bestSplit),
            UnusedPower: Gain(bestSplit, optimum));

        IEnumerable<int> ChosenOn(int subcarrier) => allocation.On(subcarrier).ToArray()
            .Select(link => link.User)
            .OrderByDescending(user => instance.Weights[user]);

        // Rounding aside, a repair neither loses nor passes the optimum.
        double After(double before, double repaired) => Math.Max(before, Math.Min(repaired, optimum));

        double Gain(double before, double after) => optimum == 0 ? 0 : (after - before) / optimum;
    }

    /// <summary>For any objective: the powers for the allocation's own assignment, and then the assignment.</summary>
    public static SeatLossParts? ByAssignment(Evidence evidence, Reference reference)
    {
        if ((evidence.ObjectiveValue, reference.OnOwnAssignment, reference.Optimum) is not ({ } value, { } repaired, { } optimum))
        {
            return null;
        }

        // A repair never loses. What the tolerance gains over the optimum is put down to the powers.
        var isLeast = evidence.Problem.Objective == Objective.MinPower;
        var between = isLeast ? Math.Max(optimum, Math.Min(value, repaired)) : Math.Min(optimum, Math.Max(value, repaired));
        var whole = isLeast ? value : optimum;
        return new(Gain(value, between), Gain(between, optimum));

        double Gain(double before, double after) => whole == 0 ? 0 : (isLeast ? before - after : after - before) / whole;
    }

    /// <summary>
    /// The optimum if the budget were the power that is used; 0 if that is too little to be a budget.
    /// </summary>
    private static double OptimumWith(Evidence evidence, CancellationToken cancellation) =>
        Instance.Create(evidence.Instance.ToDraft() with { TotalPowerW = evidence.UsedW, MetadataJson = null })
            .Bind(smaller => ExactSolver.Solve(smaller, evidence.Settings.Solver, cancellation))
            .Match(solution => solution.WeightedSumRate, _ => 0);
}
