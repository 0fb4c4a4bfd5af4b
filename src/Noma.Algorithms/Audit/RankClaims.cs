using Noma.Domain;
using static Noma.Algorithms.Audit.Finding;

namespace Noma.Algorithms.Audit;

/// <summary>
/// Judges what is claimed of all allocations: a bound, optimality, infeasibility and the budget that would do. The first three
/// are refuted only by an allocation that is feasible on the claimed grid.
/// </summary>
internal static class RankClaims
{
    public static Finding?[] Check(Evidence evidence, Reference reference, CancellationToken cancellation) =>
    [
        evidence is { HasOwnObjective: true, Claims.ObjectiveBound: { } bound }
            ? Rank($"objectiveBound is {Text(bound)}", bound, evidence, reference)
            : null,
        CheckUpperBound(evidence, reference),
        CheckOptimality(evidence, reference),
        CheckInfeasibility(evidence, reference),
        CheckLeastPower(evidence, reference, cancellation),
    ];

    private static Finding? CheckUpperBound(Evidence evidence, Reference reference)
    {
        var (claims, problem) = (evidence.Claims, evidence.Problem);
        var isObjective = problem.Objective == Objective.WeightedSumRate;
        if (claims.UpperBound is not { } bound || double.IsNaN(bound) || (isObjective && bound == claims.ObjectiveBound))
        {
            return null;
        }

        var claim = $"upperBound is {Text(bound)}";
        if (isObjective)
        {
            return Rank(claim, bound, evidence, reference);
        }

        return reference.Witnesses.Find(each => bound < SumRate(each) * (1 - evidence.Settings.ClaimTolerance)) is { } better
            ? Beaten(claim, evidence, bound, SumRate(better))
            : Undecided($"{claim}, but the weighted sum-rate is not the objective, so the audit has no bound on it");

        double SumRate(Allocation allocation) => Rates.Weigh(problem.Instance, problem.UserRatesBps(allocation));
    }

    // An infeasible allocation is refuted already, and is not one of those that the word "optimal" ranks.
    private static Finding? CheckOptimality(Evidence evidence, Reference reference)
    {
        if (evidence is not { HasOwnObjective: true, Claims.IsOptimal: true, Violations.Count: 0, ObjectiveValue: { } value })
        {
            return null;
        }

        var written = evidence.AsWritten() is { Violations.Count: 0, ObjectiveValue: { } whole } ? whole : value;
        var better = Problem.Loss(evidence.Problem.Objective, value, written) > 0 ? written : value;
        return Rank($"status is optimal at {Text(better)}", better, evidence, reference);
    }

    /// <summary>Judges a claim that no allocation does better than a value.</summary>
    private static Finding? Rank(string claim, double value, Evidence evidence, Reference reference)
    {
        var problem = evidence.Problem;
        if (reference.Witnesses.Find(each => IsBeaten(evidence, value, problem.Value(each))) is { } better)
        {
            return Beaten(claim, evidence, value, problem.Value(better));
        }

        var isProven = reference.BoundOnClaimedGrid is { } bound && !IsBeaten(evidence, value, bound, Solution.OptimalGap);
        return isProven || reference is { Optimum: null, Outcome: Outcome.Infeasible } ? null
            : reference.Outcome is Outcome.Unknown { IsRefusal: true } ? Undecided($"{claim}; the audit cannot solve this problem")
            : Undecided($"{claim}; the audit found no better allocation, but its own bound leaves room for one");
    }

    private static Finding? CheckInfeasibility(Evidence evidence, Reference reference)
    {
        const string Claim = "status is infeasible";
        if (evidence.Claims.Unsolved != SolutionStatus.Infeasible)
        {
            return null;
        }

        if (reference.Witnesses.Find(_ => true) is { } feasible)
        {
            var usedW = Numerals.Rounded(feasible.Links.Sum(link => link.PowerW), 6);
            return Refuted($"{Claim}, but an allocation of {usedW} W meets every constraint");
        }

        return (reference.Optimum, reference.Outcome) switch
        {
            (null, Outcome.Infeasible) => null,
            (null, Outcome.Unknown { IsRefusal: true }) => Undecided($"{Claim}; the audit cannot solve this problem"),
            (null, _) => Undecided($"{Claim}; the audit found neither an allocation nor a proof within its work limit"),
            _ when evidence.Grid is not null => Undecided($"{Claim}; an allocation exists, but none is known on the claimed grid"),
            _ => Undecided($"{Claim}; an allocation meets the minimum rates, but only within their tolerance"),
        };
    }

    /// <summary>The claim is that this budget would do, not that no smaller one would.</summary>
    private static Finding? CheckLeastPower(Evidence evidence, Reference reference, CancellationToken cancellation)
    {
        var problem = evidence.Problem;
        if (evidence.Claims.LeastPowerW is not { } claimedW || problem.MinRateBps is null)
        {
            return null;
        }

        var budgetW = claimedW * (1 + evidence.Settings.ClaimTolerance);
        var enoughW = (reference.Outcome as Outcome.Infeasible)?.LeastPowerW;
        if (budgetW >= enoughW)
        {
            return null;
        }

        var asked = problem.ToDraft() with { Objective = Objective.MinPower, CircuitPowerW = null, AmplifierEfficiency = null };
        var retried =
            from instance in Instance.Create(problem.Instance.ToDraft() with { TotalPowerW = budgetW, MetadataJson = null })
            from other in Problem.Create(instance, asked)
            from outcome in Solver.SolveProblem(other, reference.Outcome.Algorithm, cancellation)
            select outcome.Status;
        var status = retried.Match(found => found, _ => SolutionStatus.Unknown);
        var isHopeless = reference.Outcome is Outcome.Infeasible && budgetW <= problem.Instance.TotalPowerW;
        var claim = $"leastPowerW is {Text(claimedW)}";
        if (status == SolutionStatus.Infeasible || isHopeless)
        {
            var remedy = enoughW is { } known ? $"; {Text(known)} W would do" : "";
            return Refuted($"{claim}, but the problem is infeasible with that budget{remedy}", claimedW, enoughW ?? double.NaN);
        }

        return status == SolutionStatus.Unknown
            ? Undecided($"{claim}; with that budget the audit found neither an allocation nor a proof that there is none")
            : null;
    }

    private static bool IsBeaten(Evidence evidence, double value, double by, double slack = 0)
    {
        var kept = 1 - evidence.Settings.ClaimTolerance - slack;
        return evidence.Problem.Objective == Objective.MinPower ? by < value * kept : value < by * kept;
    }

    private static Finding Beaten(string claim, Evidence evidence, double claimed, double reached)
    {
        var kind = evidence.Grid is { } grid ? $"on the grid of {Numerals.Exact(grid.StepW)} W" : "with continuous power";
        return Contradicted($"{claim}, but an allocation {kind} reaches", claimed, reached);
    }
}
