using LanguageExt;
using Noma.Algorithms.Costs;
using Noma.Algorithms.Exact;
using Noma.Domain;

namespace Noma.Algorithms.UserCaps;

/// <summary>
/// Lagrangian duality and dynamic programming, after Lei, Yuan, Ho and Sun (arXiv 1603.07576), for users' caps (C7).
/// Each user's own power is on the grid, and the bound holds for continuous power.
/// </summary>
internal static class Lddp
{
    private const int DefaultLevels = 100;

    /// <summary>Each iteration costs O(JNMK + J²N). It is refused past <see cref="Limits"/>.</summary>
    public static Validation<InputError, Solution> Solve(
        Problem problem, Algorithm.Lddp settings, CancellationToken cancellation) =>
        from valid in Validated.Unless(AlgorithmParameters.Settings.Check(settings), () => settings)
        from grid in PowerGrid.Create(problem.Instance, valid.StepW ?? (problem.Instance.TotalPowerW / DefaultLevels))
        from affordable in Forecast(problem.Instance, grid, valid.MaxIterations).CheckSteps(grid, valid.MaxIterations)
        select Run(problem, grid, valid, cancellation);

    private static Solution Run(Problem problem, PowerGrid grid, Algorithm.Lddp settings, CancellationToken cancellation)
    {
        var tally = new Tally(cancellation);
        var cell = CappedCell.Of(problem);
        var repaired = GridDual.BestRepair(LevelCell.Of(cell, grid, tally), settings.MaxIterations, tally);
        var allocation = Repair.Polish(repaired, tally);
        var uncapped = ExactSolver.Solve(problem.Instance, cancellation);
        var priced = ContinuousBound.Of(
            cell.WithBestTies(), allocation.Value, uncapped.PowerPrice ?? 0, settings.MaxIterations, tally);
        var bound = Math.Min(priced, uncapped.UpperBound!.Value);
        var solution = Solution.OfProblem(problem, settings with { StepW = grid.StepW }, allocation.ToAllocation(), bound);
        return solution with { Operations = tally.Operations };
    }

    private static Cost Forecast(Instance instance, PowerGrid grid, int iterations) =>
        GridDual.Forecast(instance, grid).Repeated(iterations)
        + new Cost(Repair.MostPolishing, 0)
        + ContinuousBound.Forecast(instance, iterations);
}
