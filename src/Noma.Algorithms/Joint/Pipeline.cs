using LanguageExt;
using Noma.Algorithms.Costs;
using Noma.Algorithms.Knapsack;
using Noma.Algorithms.SingleCarrier;
using Noma.Domain;

namespace Noma.Algorithms.Joint;

/// <summary>
/// The two ends of the paper's joint algorithms: <see cref="Precompute"/> turns an instance into a value curve for each
/// subcarrier, and <see cref="Finish"/> turns a total for each into a solution. Between them goes any way to share the
/// budget, such as <see cref="AllItems"/> and <see cref="DpByWeights"/>.
/// </summary>
public static class Pipeline
{
    private const int CurveBytes = 300;
    private const int PositionBytes = 20;

    /// <summary>
    /// F^n of each subcarrier, for totals up to the budget. The improved form costs O(NMK²). It is refused past
    /// <see cref="Limits"/>.
    /// </summary>
    public static Validation<InputError, ValueArray<SubcarrierCurve>> Precompute(
        Instance instance, Form form = Form.Improved, CancellationToken cancellation = default) =>
        PrecomputeProblem(Problem.Of(instance), form, cancellation);

    /// <summary>
    /// Gives each subcarrier's total to its best users, checks the constraints, and values the result by the rate
    /// formula.
    /// </summary>
    /// <param name="instance">The problem.</param>
    /// <param name="curves">From <see cref="Precompute"/>.</param>
    /// <param name="totalsW">Each subcarrier's total in watts, such as <see cref="Packing.TotalsW"/>.</param>
    /// <param name="algorithm">
    /// The label, such as an <see cref="Algorithm.Custom"/>. If it names a step, the totals must be on that grid.
    /// </param>
    /// <param name="upperBound">A bound on the weighted sum-rate that you have proven, or null.</param>
    /// <param name="cancellation">Stops the call.</param>
    /// <exception cref="ArgumentOutOfRangeException">The allocation does better than the bound.</exception>
    public static Validation<InputError, Solution> Finish(
        Instance instance,
        ValueArray<SubcarrierCurve> curves,
        ValueArray<double> totalsW,
        Algorithm algorithm,
        double? upperBound = null,
        CancellationToken cancellation = default) =>
        FinishProblem(Problem.Of(instance), curves, totalsW, algorithm, upperBound, cancellation);

    /// <summary>As <see cref="Precompute"/>, for known channels or expected rates.</summary>
    internal static Validation<InputError, ValueArray<SubcarrierCurve>> PrecomputeProblem(
        Problem problem, Form form, CancellationToken cancellation)
    {
        var instance = problem.Instance;
        return
            from valid in Check(instance, form)
            from affordable in Forecast(instance, form, instance.SubcarrierCount).For(problem).CheckSize()
            select Enumerable.Range(0, instance.SubcarrierCount).Select(CurveOf).ToValueArray();

        SubcarrierCurve CurveOf(int index)
        {
            cancellation.ThrowIfCancellationRequested();
            var subcarrier = Subcarrier.OfProblem(problem, index);
            return form == Form.Basic
                ? new BasicScus(subcarrier, instance.TotalPowerW)
                : ImprovedScus.Precompute(subcarrier, instance.TotalPowerW, new Tally(cancellation));
        }
    }

    /// <summary>As <see cref="Finish"/>, for known channels or expected rates.</summary>
    internal static Validation<InputError, Solution> FinishProblem(
        Problem problem,
        ValueArray<SubcarrierCurve> curves,
        ValueArray<double> totalsW,
        Algorithm algorithm,
        double? upperBound,
        CancellationToken cancellation)
    {
        var instance = problem.Instance;
        return
            from allCurves in GridCurves.OnePerSubcarrier(instance, "curves", curves.Count)
            from allTotals in GridCurves.OnePerSubcarrier(instance, "totalsW", totalsW.Count)
            from allocation in Validated.Unless(
                CheckTotals(instance, totalsW), () => Allocate(instance, curves, totalsW, cancellation))
            from solution in Validated.Unless(
                Broken(instance, allocation), () => Solution.Checked(problem, algorithm, allocation, upperBound, nameof(upperBound)))
            from onGrid in solution.StepW is null ? solution : CheckOnGrid(instance, solution, totalsW)
            select onGrid;
    }

    /// <summary>Checks the form, and the work of <see cref="Precompute"/> with one evaluation of each curve.</summary>
    internal static Validation<InputError, Unit> Check(Instance instance, Form form) =>
        AlgorithmParameters.Routine.CheckValue(AlgorithmParameters.Forms.WordOf(form)) is [var error]
            ? error
            : Forecast(instance, form, instance.SubcarrierCount).CheckSize();

    /// <summary>
    /// The most work of <see cref="Precompute"/> and some number of evaluations, all curves together.
    /// </summary>
    internal static Cost Forecast(Instance instance, Form form, double evaluations)
    {
        var (users, subcarriers) = (instance.UserCount, (double)instance.SubcarrierCount);
        var curves = new Cost(0, subcarriers * (CurveBytes + (PositionBytes * users)));
        if (form == Form.Basic)
        {
            return curves + Scus.Forecast(instance).Repeated(evaluations);
        }

        var maxUsers = Math.Min(instance.MaxUsersPerSubcarrier, users);
        var lookUps = new Cost(
            Operations: evaluations * ImprovedScus.ForecastValue(users, maxUsers),
            Bytes: subcarriers * ImprovedScus.ForecastBytes(users, maxUsers));
        return curves + Scus.Forecast(instance).Repeated(subcarriers) + lookUps;
    }

    private static Allocation Allocate(
        Instance instance, ValueArray<SubcarrierCurve> curves, ValueArray<double> totalsW, CancellationToken cancellation)
    {
        var links = curves.SelectMany((curve, n) => curve.Solve(totalsW[n], cancellation).ToLinks());
        return Allocation.FromLinks(instance.UserCount, instance.SubcarrierCount, links);
    }

    private static IEnumerable<InputError> CheckTotals(Instance instance, ValueArray<double> totalsW) =>
        from subcarrier in Enumerable.Range(0, totalsW.Count)
        let totalW = totalsW[subcarrier]
        let limitW = instance.PowerLimitW(subcarrier)
        where !(totalW >= 0 && totalW <= limitW * (1 + Constraints.SolverTolerance))
        select new InputError(
            $"totalsW[{subcarrier}]",
            $"{Numerics.Text(totalW)} is not from 0 to {Numerics.Text(limitW)} W",
            "Stay within the cap and the budget");

    private static IEnumerable<InputError> Broken(Instance instance, Allocation allocation) =>
        Constraints.Check(instance, allocation)
            .Select(violation => new InputError("totalsW", violation.Message, $"Meet constraint {violation.Constraint}"));

    private static Validation<InputError, Solution> CheckOnGrid(
        Instance instance, Solution solution, ValueArray<double> totalsW) =>
        PowerGrid.Create(instance, solution.StepW)
            .Bind(grid => Validated.Unless(OffGrid(grid, totalsW), () => solution));

    private static IEnumerable<InputError> OffGrid(PowerGrid grid, ValueArray<double> totalsW) =>
        Enumerable.Range(0, totalsW.Count)
            .Where(subcarrier => !grid.Contains(totalsW[subcarrier]))
            .Select(subcarrier => new InputError(
                $"totalsW[{subcarrier}]",
                $"{Numerics.Text(totalsW[subcarrier])} W is not a multiple of the step of {Numerics.Text(grid.StepW)} W",
                "Give a total on the grid, or a label with no step"));
}
