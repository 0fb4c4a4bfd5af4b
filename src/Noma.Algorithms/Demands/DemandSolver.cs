using LanguageExt;
using Noma.Algorithms.Demands.Heuristics;
using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Exact;
using Noma.Algorithms.Levels;
using Noma.Domain;

namespace Noma.Algorithms.Demands;

/// <summary>
/// The optimum under minimum rates (QoS) and limits on a user's subcarriers, for any objective, with continuous power.
/// It ends with a solution and a true bound, with a proof that there is none, or at its work limit.
/// <see cref="Solver.SolveProblem"/> calls it for <see cref="Algorithm.Exact"/>.
/// </summary>
public static class DemandSolver
{
    // These keep the links, the linear program's inverse and one round of pricing each within about 200 MB or a minute.
    private const long MostLinks = 2_000_000;
    private const long MostRows = 2_000;
    private const long MostLayers = 100_000_000;

    // Under the paper's rates the powers for a fixed assignment need no branching, so the work limit is only a guard.
    private static readonly Algorithm.Exact ConvexPowers = new() { WorkLimit = 2_000_000_000 };
    private static readonly Algorithm.Exact OtherPowers = new() { WorkLimit = 10_000_000 };

    /// <summary>Solves, and returns what each stage found as well.</summary>
    public static Validation<InputError, DemandStages> Inspect(
        Problem problem, Algorithm.Exact settings, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(settings);
        return settings.StepW is null
            ? Validated.Unless(Capabilities.Refusals(settings, problem), problem.Reduced)
                .Bind(reduced => Run(reduced, settings, cancellation))
            : new InputError("stepW", "this solver has no grid", "Leave it out");
    }

    /// <summary>The problem must be reduced and its keys honoured, and the settings must have no step.</summary>
    internal static Validation<InputError, Outcome> Solve(
        Problem problem, Algorithm.Exact settings, CancellationToken cancellation, bool isRecorded = false) =>
        Run(problem, settings, cancellation, isRecorded).Map(stages => stages.Outcome);

    /// <inheritdoc cref="Solve"/>
    internal static Validation<InputError, DemandStages> Run(
        Problem problem, Algorithm.Exact settings, CancellationToken cancellation, bool isRecorded = false)
    {
        if (AlgorithmParameters.Settings.Check(settings) is [_, ..] errors)
        {
            return errors.ToSeq();
        }

        // Without the constraints the optimum is at least as high, so if it happens to meet them, it stands.
        var instance = problem.Instance;
        var plain = problem.RestrictsPlain ? ExactSolver.Solve(instance, settings, cancellation).OrThrow()
            : problem.Model.Map.HasLevels ? LevelKnapsack.Solve(problem, settings, cancellation)
            : null;
        if (plain is not null && Constraints.CheckProblem(problem, plain.Allocation).Count == 0)
        {
            return DemandStages.Of(new Outcome.Solved(problem.RestrictsPlain ? plain : plain.For(problem)));
        }

        var links = (long)instance.UserCount * instance.SubcarrierCount;
        var layers = instance.MaxUsersPerSubcarrier < instance.UserCount ? instance.MaxUsersPerSubcarrier : 1;
        return Validated.Unless(TooLarge(problem, links, layers), () =>
        {
            var cell = Cell.Of(problem);
            var stages = new DemandPipeline(cell, settings, isRecorded && cell.IsConvex, cancellation).Run(plain?.UpperBound);
            return cell.IsConvex ? stages : stages with { Outcome = NoWorseThanNearFar(problem, stages.Outcome, cancellation) };
        });
    }

    /// <summary>
    /// The best powers for a fixed assignment. Its bound, and an outcome of infeasible, hold for that assignment alone.
    /// </summary>
    internal static Validation<InputError, Outcome> OnAssignment(
        Problem problem,
        IEnumerable<(int User, int Subcarrier)> assignment,
        Algorithm.Exact? settings,
        CancellationToken cancellation)
    {
        var allowed = assignment.ToHashSet();
        return Validated.Unless(
            TooLarge(problem, allowed.Count, layers: 1),
            () => On(Cell.Of(problem, allowed), cancellation, settings).Run().Outcome);
    }

    private static DemandPipeline On(Cell cell, CancellationToken cancellation, Algorithm.Exact? settings = null) =>
        new(cell, settings ?? (cell.IsConvex ? ConvexPowers : OtherPowers), isRecorded: false, cancellation);

    /// <summary>
    /// Where near-far's powers take a search, it is not among the first allocations. So it runs last, unless its bound
    /// shows that it would lose.
    /// </summary>
    private static Outcome NoWorseThanNearFar(Problem problem, Outcome outcome, CancellationToken cancellation)
    {
        if (outcome.Status is SolutionStatus.Optimal or SolutionStatus.Infeasible)
        {
            return outcome;
        }

        var cell = Cell.Of(problem, NearFarAssignment.Of(problem, cancellation));
        var value = (outcome as Outcome.Solved)?.Solution.ObjectiveValue;
        return (value is null || On(cell, cancellation).MayPass(value.Value))
            && On(cell, cancellation).Run().Outcome is Outcome.Solved { Solution: var rival }
            && (value is null || Problem.Loss(problem.Objective, value.Value, rival.ObjectiveValue) > 0)
                ? new Outcome.Solved(Solution.OfProblem(problem, outcome.Algorithm, rival.Allocation, outcome.Bound))
                : outcome;
    }

    private static InputError[] TooLarge(Problem problem, long links, int layers)
    {
        var instance = problem.Instance;
        var needsAll = problem.Objective == Objective.MaxMinRate;
        var needy = Enumerable.Range(0, instance.UserCount).Count(user => needsAll || problem.MinRateBps?[user] > 0);
        var limited = problem.MaxSubcarriersPerUser switch
        {
            1 => instance.UserCount - needy,
            { } most when most < instance.SubcarrierCount => instance.UserCount,
            _ => 0,
        };
        var capped = Enumerable.Range(0, instance.SubcarrierCount)
            .Count(subcarrier => instance.PowerLimitW(subcarrier) < instance.TotalPowerW);
        var rows = (long)needy + limited + capped + (problem.UserPowerCapW is null ? 0 : instance.UserCount);
        var cause = links > MostLinks ? $"{links} links are past the limit of {MostLinks}"
            : links * layers > MostLayers ? $"{links} links times M = {layers} are past the limit of {MostLayers}"
            : rows > MostRows
                ? $"{rows} minimum rates, limits on subcarriers and caps together are past the limit of {MostRows}"
            : null;
        return cause is null ? [] : [new("", $"for a problem of this kind, {cause}", "Use a smaller instance")];
    }
}
