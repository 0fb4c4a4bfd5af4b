using LanguageExt;
using Noma.Algorithms.Audit.SecondOpinion;
using Noma.Algorithms.Certificates;
using Noma.Domain;

namespace Noma.Algorithms.Audit;

/// <summary>What an audit measures against: the allocations that it knows, and what is proven of the best.</summary>
/// <param name="Outcome">What the exact solver found, or else the problem's default algorithm.</param>
/// <param name="Witnesses">The feasible allocations.</param>
/// <param name="Optimum">The best value known, or null if no feasible allocation is.</param>
/// <param name="Bound">No allocation does better, or null.</param>
/// <param name="StepW">The grid that the optimum and the bound are on, or null for continuous power.</param>
/// <param name="BoundOnClaimedGrid">The same for the grid that the claims name, or for continuous power.</param>
/// <param name="Certified">What the checker proved from the given certificate, or else from the solver's.</param>
/// <param name="OnOwnAssignment">The value of the best powers for a feasible allocation's own assignment, or null.</param>
/// <param name="Dual">For the plain problem, its Lagrangian dual, unless that is too much work.</param>
/// <param name="PowerPrice">The dual's best price.</param>
/// <param name="PriceBound">The dual's bound at that price.</param>
internal sealed record Reference(
    Outcome Outcome, Witnesses Witnesses, double? Optimum, double? Bound, double? StepW, double? BoundOnClaimedGrid,
    Proven Certified, double? OnOwnAssignment, LagrangianDual? Dual, double? PowerPrice, double? PriceBound)
{
    /// <summary>Runs the problem's best algorithm, and again on the claimed grid if a claim ranks allocations there.</summary>
    public static Validation<InputError, Reference> Find(Evidence evidence, CancellationToken cancellation) =>
        from outcome in Solve(evidence, cancellation)
        from onGrid in OnClaimedGrid(evidence, outcome, cancellation)
        select Of(evidence, outcome, onGrid, cancellation);

    /// <summary>Sets the solver's outcomes beside the audit's other allocations and bounds.</summary>
    public static Reference Of(Evidence evidence, Outcome outcome, Outcome onGrid, CancellationToken cancellation)
    {
        var (problem, claims, isExact) = (evidence.Problem, evidence.Claims, outcome.Algorithm is Algorithm.Exact);
        var (isRefused, uncovered) = (outcome is Outcome.Unknown { IsRefusal: true }, Certifier.Uncovered(problem));
        var repaired = isExact && !isRefused && !problem.IsPlain && evidence.IsFeasible
            ? Witnesses.BestPowers(problem, evidence.Allocation, evidence.Settings, cancellation)
            : null;
        var plain = uncovered is not null && problem.RestrictsPlain
            ? Certifier.Solve(Problem.Of(problem.Instance), evidence.Settings.Solver, cancellation).OrThrow()
            : null;
        var usual = Solver.DefaultAlgorithm(problem);
        var second = isExact && usual is not Algorithm.Exact && outcome.Status != SolutionStatus.Optimal
            ? Solver.SolveProblem(problem, usual, cancellation).Match(other => other, _ => outcome)
            : outcome;
        var solved = Checked(problem, outcome);
        var witnesses = new Witnesses(
            evidence,
            [solved, Checked(problem, onGrid), Checked(problem, second), repaired, (plain as Outcome.Solved)?.Solution.Allocation],
            cancellation);

        var dual = problem.IsPlain && claims.HasAllocation ? LagrangianDual.Of(problem.Instance, cancellation) : null;
        var price = dual?.BestPrice(claims.PowerPrice, cancellation);
        var priceBound = dual?.BoundAt(price!.Value);
        var certified = (claims.Certificate ?? outcome.Certificate ?? plain?.Certificate) is { } certificate
            ? Checker.Check(problem, certificate, cancellation)
            : new Proven.Nothing(uncovered is null
                ? $"{outcome.Algorithm.Name} gives no certificate for this problem"
                : $"no certificate is about {uncovered.Key}");

        // Opt-JSPA's bound holds only on its grid. A given certificate can come from a longer search than the audit's own.
        var stepW = outcome.Algorithm is Algorithm.Opt opt ? opt.StepW : null;
        var given = claims.Certificate is null ? null : certified;
        var optimum = ValueOf(stepW is null && !isRefused ? witnesses.Feasible.FirstOrDefault() : solved);
        var isRuledOut = given is Proven.Infeasible && outcome is Outcome.Unknown && optimum is null;
        var bound = isRuledOut
            ? null
            : Tightest(problem.Objective, optimum, outcome.Bound, second.Bound, priceBound, GivenOn(null));
        var gridBound = ReferenceEquals(onGrid, outcome) ? null : onGrid.Bound;
        return new(
            isRuledOut ? new Outcome.Infeasible(outcome.Algorithm, "the given certificate proves it", null) : outcome,
            witnesses, optimum, bound, stepW,
            Tightest(problem.Objective, reached: null, stepW is null ? bound : null, gridBound, GivenOn(claims.StepW)),
            certified, ValueOf(repaired), dual, price, priceBound);

        double? ValueOf(Allocation? allocation) => allocation is null ? null : problem.Value(allocation);

        double? GivenOn(double? gridW) => given is Proven.Bound proven && proven.StepW == gridW ? proven.Value : null;
    }

    /// <summary>
    /// Exact, where it takes the problem. Past its limits users' caps still have lddp, and another rate model is judged
    /// without an optimum.
    /// </summary>
    private static Validation<InputError, Outcome> Solve(Evidence evidence, CancellationToken cancellation)
    {
        var (problem, exact, usual) = (evidence.Problem, evidence.Settings.Solver, Solver.DefaultAlgorithm(evidence.Problem));
        var outcome = evidence.Claims.Certificate is null && Certifier.Uncovered(problem) is null
            ? Certifier.Solve(problem, exact, cancellation)
            : Solver.SolveProblem(problem, exact, cancellation);
        return outcome.IsSuccess ? outcome
            : problem.NamesModel ? Refused(exact, outcome.Errors()[0])
            : usual is Algorithm.Exact ? outcome
            : Solver.SolveProblem(problem, usual, cancellation);
    }

    private static Outcome.Unknown Refused(Algorithm exact, InputError error) =>
        new(exact, $"the solver refuses {(error.Place is "" ? "it" : error.Place)}: {error.Cause}", null) { IsRefusal = true };

    /// <summary>The outcome itself, unless a claim ranks allocations on a grid that an algorithm can search.</summary>
    private static Validation<InputError, Outcome> OnClaimedGrid(Evidence evidence, Outcome outcome, CancellationToken cancellation)
    {
        var (problem, claims) = (evidence.Problem, evidence.Claims);
        var ranks = claims.StepW is not null && (claims.IsOptimal || (claims.UpperBound ?? claims.ObjectiveBound) is not null);
        Algorithm[] gridded = ranks
            ? [evidence.Settings.Solver with { StepW = claims.StepW }, new Algorithm.Opt { StepW = claims.StepW }]
            : [];
        if (Array.Find(gridded, algorithm => Capabilities.Honours(algorithm, problem)) is not { } able)
        {
            return outcome;
        }

        var onGrid = Solver.SolveProblem(problem, able, cancellation);
        return onGrid.IsSuccess || !problem.NamesModel ? onGrid : outcome;
    }

    /// <summary>The solver's allocation. An infeasible one is a fault in Noma, not to be blamed on the user.</summary>
    private static Allocation? Checked(Problem problem, Outcome outcome) =>
        (outcome as Outcome.Solved)?.Solution.Allocation is not { } allocation ? null
        : Constraints.CheckProblem(problem, allocation) is [var violation, ..]
            ? throw new InvalidOperationException($"The solver's allocation breaks {violation.Constraint}: {violation.Message}.")
            : allocation;

    /// <summary>The allocation under audit can be the best one known, and then it may even disprove one of the bounds.</summary>
    private static double? Tightest(Objective objective, double? reached, params double?[] bounds)
    {
        var standing = bounds.Where(bound => !(bound is { } proven && reached is { } best
            && Problem.Loss(objective, proven, best) > Solution.OptimalGap));
        var isLeast = objective == Objective.MinPower;
        return (isLeast ? standing.Max() : standing.Min()) is not { } tightest ? null
            : isLeast ? Math.Min(tightest, reached ?? tightest)
            : Math.Max(tightest, reached ?? tightest);
    }
}
