using LanguageExt;
using Noma.Algorithms.Certificates;
using Noma.Algorithms.Demands;
using Noma.Domain;

namespace Noma.Algorithms.Audit;

/// <summary>The allocations that an audit holds against a problem's claims, and what is proven of the best.</summary>
internal sealed class Rivals
{
    // A solver may itself miss a rate by the tolerance, so the second margin is above that.
    private static readonly double[] RateMargins = [Constraints.SolverTolerance, 2 * Constraints.RateTolerance];

    private readonly Evidence evidence;
    private readonly Algorithm.Exact exact;
    private readonly CancellationToken cancellation;
    private readonly Allocation[] found;

    private Rivals(Evidence evidence, Outcome outcome, Outcome onGrid, CancellationToken cancellation)
    {
        (this.evidence, this.cancellation) = (evidence, cancellation);
        exact = new() { WorkLimit = evidence.Settings.WorkLimit };
        var isFeasible = evidence.Claims.HasAllocation && evidence.Value is not null
            && evidence.Violations.All(violation => violation.Constraint == Constraint.Grid);
        var repaired = isFeasible && outcome.Algorithm is Algorithm.Exact ? BestOnSeats(Problem, evidence.Allocation) : null;
        var own = isFeasible && Meets(evidence.Allocation, 1 - Constraints.SolverTolerance) ? evidence.Allocation : null;
        var uncapped = Problem.UserPowerCapW is null ? null : Certifier.Solve(Problem.Of(Problem.Instance), exact, cancellation).OrThrow();
        Allocation?[] candidates = [AllocationOf(outcome), AllocationOf(onGrid), repaired, AllocationOf(uncapped), own];
        found = [.. candidates.OfType<Allocation>().Where(each => Constraints.CheckProblem(Problem, each).Count == 0)];

        StepW = Problem.Model is RateModel.ExpectedRates ? AlgorithmParameters.StepOf(outcome.Algorithm) : null;
        var values = (StepW is null ? found : found.Take(1)).Select(each => (double?)Problem.Value(each));
        Optimum = IsLeast ? values.Min() : values.Max();

        // Users' caps only take allocations away, so a certificate without them holds with them.
        Certified = (evidence.Claims.Certificate ?? outcome.Certificate ?? uncapped?.Certificate) is { } certificate
            ? Checker.Check(Problem, certificate, cancellation)
            : new Proven.Nothing($"{outcome.Algorithm.Name} gives no certificate for this problem");

        // A given certificate can come from a longer search than the audit's own.
        var given = evidence.Claims.Certificate is null ? null : Certified;
        double?[] bounds =
        [
            Consistent((outcome as Outcome.Solved)?.Solution.ObjectiveBound ?? (outcome as Outcome.Unknown)?.ObjectiveBound),
            Consistent(given is Proven.Bound(var proven, null) ? proven : null),
        ];
        var isRuledOut = given is Proven.Infeasible && outcome is Outcome.Unknown && Optimum is null;
        Outcome = isRuledOut ? new Outcome.Infeasible(outcome.Algorithm, "the given certificate proves it", null) : outcome;
        Bound = isRuledOut ? null : IsLeast ? bounds.Max() : bounds.Min();
        OnOwnSeats = repaired is null ? null : Problem.Value(repaired);
    }

    /// <summary>What the problem's default algorithm found.</summary>
    public Outcome Outcome { get; }

    /// <summary>The best value known, or null if no feasible allocation is.</summary>
    public double? Optimum { get; }

    /// <summary>No allocation does better, or null.</summary>
    public double? Bound { get; }

    /// <summary>What the checker proved from the given certificate, or else from the solver's.</summary>
    public Proven Certified { get; }

    /// <summary>The grid that the optimum and the bound are on, or null for continuous power.</summary>
    public double? StepW { get; }

    /// <summary>The value of the best powers on a feasible allocation's own seats, where a solver gives them.</summary>
    public double? OnOwnSeats { get; }

    private Problem Problem => evidence.Problem;

    private bool IsLeast => Problem.Objective == Objective.MinPower;

    /// <summary>The evidence's problem must have no outage.</summary>
    public static Validation<InputError, Rivals> Find(Evidence evidence, CancellationToken cancellation)
    {
        var (problem, claims) = (evidence.Problem, evidence.Claims);
        var usual = Solver.DefaultAlgorithm(problem);
        var algorithm = usual is Algorithm.Exact exact ? exact with { WorkLimit = evidence.Settings.WorkLimit } : usual;
        var ranks = claims is { StepW: not null } and ({ IsOptimal: true } or { UpperBound: not null } or { ObjectiveBound: not null });
        var gridded = ranks ? WithStep(algorithm, claims.StepW) : null;
        return
            from outcome in algorithm is Algorithm.Exact && claims.Certificate is null
                ? Certifier.Solve(problem, algorithm, cancellation)
                : Solver.SolveProblem(problem, algorithm, cancellation)
            from onGrid in gridded is not null && Capabilities.Honours(gridded, problem)
                ? Solver.SolveProblem(problem, gridded, cancellation)
                : outcome
            select new Rivals(evidence, outcome, onGrid, cancellation);
    }

    /// <summary>
    /// An allocation that is on a grid, if one is given, and passes a test. It meets every minimum rate in full: near the
    /// edge of feasibility, a rate that is short by a hair can gain far more than a hair.
    /// </summary>
    public Allocation? Witness(PowerGrid? grid, Func<Allocation, bool> refutes) => found
        .Where(refutes)
        .OrderBy(each => IsLeast ? Problem.Value(each) : -Problem.Value(each))
        .Select(InFull)
        .OfType<Allocation>()
        .FirstOrDefault(each => refutes(each) && Constraints.CheckProblem(Problem, each, grid).Count == 0);

    private static Algorithm? WithStep(Algorithm algorithm, double? stepW) => algorithm switch
    {
        Algorithm.Exact exact => exact with { StepW = stepW },
        Algorithm.Opt opt => opt with { StepW = stepW },
        _ => null,
    };

    private static Allocation? AllocationOf(Outcome? outcome) => (outcome as Outcome.Solved)?.Solution.Allocation;

    /// <summary>The allocation under audit can be the best one known, and then it may even disprove the solver's bound.</summary>
    private double? Consistent(double? bound) => (bound, Optimum) switch
    {
        ({ } proven, { } best) when Problem.Loss(Problem.Objective, proven, best) > Solution.OptimalGap => null,
        ({ } proven, { } best) => IsLeast ? Math.Min(proven, best) : Math.Max(proven, best),
        _ => bound,
    };

    private Allocation? InFull(Allocation allocation) => Meets(allocation, 1)
        ? allocation
        : RateMargins
            .Select(margin => Raised(margin).MatchUnsafe(raised => BestOnSeats(raised, allocation), _ => null))
            .FirstOrDefault(each => each is not null && Meets(each, 1));

    private Validation<InputError, Problem> Raised(double margin)
    {
        double[] rates = [.. Enumerable.Range(0, Problem.Instance.UserCount).Select(user => Problem.MinRateBps![user] * (1 + margin))];
        return Problem.Create(Problem.Instance, Problem.ToDraft() with { MinRateBps = rates });
    }

    private bool Meets(Allocation allocation, double share) => Problem.MinRateBps is not { } least
        || Problem.UserRatesBps(allocation).Index().All(rate => rate.Item >= least[rate.Index] * share);

    private Allocation? BestOnSeats(Problem problem, Allocation allocation) => DemandSolver
        .OnSeats(problem, allocation.Links.Select(link => (link.User, link.Subcarrier)), exact, cancellation)
        .MatchUnsafe(AllocationOf, _ => null);
}
