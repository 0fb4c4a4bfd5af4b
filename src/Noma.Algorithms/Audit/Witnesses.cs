using Noma.Algorithms.Demands;
using Noma.Domain;

namespace Noma.Algorithms.Audit;

/// <summary>The feasible allocations that an audit knows, and holds against claims.</summary>
internal sealed class Witnesses(Evidence evidence, IEnumerable<Allocation?> candidates, CancellationToken cancellation)
{
    // A solver may itself miss a rate by the tolerance, so the second margin is above that.
    private static readonly double[] RateMargins = [Constraints.SolverTolerance, 2 * Constraints.RateTolerance];

    private readonly Problem problem = evidence.Problem;

    /// <summary>The best first. The allocation under audit is among them if it is feasible without the user's tolerance.</summary>
    public Allocation[] Feasible { get; } =
    [
        .. from each in candidates.Append(Own(evidence)).OfType<Allocation>()
           where Constraints.CheckProblem(evidence.Problem, each).Count == 0
           orderby evidence.Problem.Value(each) * (evidence.Problem.Objective == Objective.MinPower ? 1 : -1)
           select each,
    ];

    /// <summary>The best powers for an allocation's assignment of users to subcarriers, or null if none are found.</summary>
    public static Allocation? BestPowers(
        Problem problem, Allocation allocation, AuditSettings settings, CancellationToken cancellation) =>
        DemandSolver.OnAssignment(problem, allocation.Links.Select(link => (link.User, link.Subcarrier)), settings.Solver, cancellation)
            .MatchUnsafe(outcome => (outcome as Outcome.Solved)?.Solution.Allocation, _ => null);

    /// <summary>
    /// One that is on the claimed grid and passes a test. It meets every minimum rate in full: near the edge of
    /// feasibility, a rate that is short by a hair can gain far more than a hair.
    /// </summary>
    public Allocation? Find(Func<Allocation, bool> refutes) => Feasible
        .Where(refutes)
        .Select(InFull)
        .OfType<Allocation>()
        .FirstOrDefault(each => refutes(each) && Constraints.CheckProblem(problem, each, evidence.Grid).Count == 0);

    private static Allocation? Own(Evidence evidence) =>
        evidence.Value is not null && Meets(evidence.Problem, evidence.Allocation, 1 - Constraints.SolverTolerance)
            ? evidence.Allocation
            : null;

    private static bool Meets(Problem problem, Allocation allocation, double share) => problem.MinRateBps is not { } least
        || problem.UserRatesBps(allocation).Index().All(rate => rate.Item >= least[rate.Index] * share);

    private Allocation? InFull(Allocation allocation) => Meets(problem, allocation, 1)
        ? allocation
        : RateMargins.Select(margin => Raised(allocation, margin))
            .FirstOrDefault(each => each is not null && Meets(problem, each, 1));

    private Allocation? Raised(Allocation allocation, double margin)
    {
        double[] rates = [.. problem.Instance.Weights.Select((_, user) => problem.MinRateBps![user] * (1 + margin))];
        return Problem.Create(problem.Instance, problem.ToDraft() with { MinRateBps = rates })
            .MatchUnsafe(raised => BestPowers(raised, allocation, evidence.Settings, cancellation), _ => null);
    }
}
