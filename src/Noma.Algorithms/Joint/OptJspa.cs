using LanguageExt;
using Noma.Algorithms.Costs;
using Noma.Algorithms.Knapsack;
using Noma.Domain;

namespace Noma.Algorithms.Joint;

/// <summary>
/// Opt-JSPA (Algorithm 7, Theorem 10): the optimum when each subcarrier's total is a multiple of the step.
/// </summary>
public static class OptJspa
{
    /// <summary>
    /// Costs O(NMK² + JNMK + J²N) in the improved form, and O(JNMK² + J²N) in the basic one. It is refused past
    /// <see cref="Limits"/>.
    /// </summary>
    public static Validation<InputError, Solution> Solve(
        Instance instance, Algorithm.Opt settings, CancellationToken cancellation = default) =>
        SolveProblem(Problem.Of(instance), settings, cancellation);

    /// <summary>For a reduced problem in the downlink. The models differ only in their curves.</summary>
    internal static Validation<InputError, Solution> SolveProblem(
        Problem problem, Algorithm.Opt settings, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(settings);
        if (ModelJspa.Serves(problem))
        {
            return ModelJspa.Opt(problem, settings, cancellation);
        }

        var instance = problem.Instance;
        return
            from grid in (PowerGrid.Create(instance, settings.StepW), Pipeline.Check(instance, settings.Form))
                .Apply((grid, _) => grid)
            from affordable in Forecast(problem, grid, settings.Form).CheckStep(grid)
            from curves in Pipeline.PrecomputeProblem(problem, settings.Form, cancellation)
            from items in AllItems.Build(instance, curves, grid.StepW, cancellation)
            from packing in DpByWeights.Solve(items, cancellation)
            let label = settings with { StepW = grid.StepW }
            from solution in Pipeline.FinishProblem(problem, curves, packing.TotalsW, label, packing.Value, cancellation)
            let operations = curves.Sum(curve => curve.Operations) + items.Operations + packing.Operations
            select solution with { Operations = operations };
    }

    private static Cost Forecast(Problem problem, PowerGrid grid, Form form)
    {
        var instance = problem.Instance;
        var items = Enumerable.Range(0, instance.SubcarrierCount)
            .Sum(subcarrier => grid.Levels(instance.PowerLimitW(subcarrier)) + 1.0);
        return Pipeline.Forecast(instance, form, items).For(problem) + DpByWeights.Forecast(instance, grid);
    }
}
