using LanguageExt;
using Noma.Algorithms.Knapsack;
using Noma.Domain;

namespace Noma.Algorithms.Joint;

/// <summary>
/// ε-JSPA (Algorithm 8, Theorem 11): at least 1 − ε times the optimum on the grid, so value / (1 − ε) is its upper
/// bound.
/// </summary>
public static class EpsJspa
{
    /// <summary>
    /// Costs O(NMK² + log J · N²MK / ε + N³ / ε²), and never builds all J items. It is refused past
    /// <see cref="Limits"/>.
    /// </summary>
    public static Validation<InputError, Solution> Solve(
        Instance instance, Algorithm.Eps settings, CancellationToken cancellation = default) =>
        SolveProblem(Problem.Of(instance), settings, cancellation);

    /// <summary>For a reduced problem in the downlink. The models differ only in their curves.</summary>
    internal static Validation<InputError, Solution> SolveProblem(
        Problem problem, Algorithm.Eps settings, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(settings);
        if (ModelJspa.Serves(problem))
        {
            return ModelJspa.Eps(problem, settings, cancellation);
        }

        var instance = problem.Instance;
        var epsilon = settings.Epsilon;
        var checkedGrid = PowerGrid.Create(instance, settings.StepW);
        var checkedEpsilon = ProfitScale.CheckEpsilon(instance.SubcarrierCount, epsilon);
        return
            from grid in (checkedGrid, checkedEpsilon).Apply((grid, _) => grid)
            from curves in Pipeline.PrecomputeProblem(problem, Form.Improved, cancellation)
            from estimate in Estimate.Of(instance, curves, grid.StepW, cancellation)
            from items in MultiKeySearch.Build(instance, curves, estimate.Value, epsilon, grid.StepW, cancellation)
            from packing in DpByProfits.Solve(items, estimate.Value, epsilon, cancellation)
            let label = settings with { StepW = grid.StepW }
            let upperBound = packing.Value / (1 - epsilon)
            from solution in Pipeline.FinishProblem(problem, curves, packing.TotalsW, label, upperBound, cancellation)
            let precomputing = curves.Sum(curve => curve.Operations)
            let operations = precomputing + estimate.Operations + items.Operations + packing.Operations
            select solution with { Operations = operations };
    }
}
