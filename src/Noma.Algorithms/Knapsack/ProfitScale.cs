using LanguageExt;
using Noma.Algorithms.Costs;
using Noma.Domain;

namespace Noma.Algorithms.Knapsack;

/// <summary>The rounding of ε-JSPA: a value counts as the whole units of εU / 4N in it, its profit.</summary>
/// <param name="Epsilon">ε.</param>
/// <param name="UnitValue">εU / 4N.</param>
/// <param name="MaxProfit">⌊4N / ε⌋, the profit of U. No packing has more.</param>
internal sealed record ProfitScale(double Epsilon, double UnitValue, int MaxProfit)
{
    /// <summary>A division, and a comparison of the result.</summary>
    public const int ProfitOperations = 2;

    private const string EstimateRemedy = "Give a value from the optimum to 4 times the optimum";

    public static Validation<InputError, ProfitScale> Create(int classes, double estimate, double epsilon) =>
        (CheckEpsilon(classes, epsilon), CheckEstimate(estimate))
            .Apply((maxProfit, _) => new ProfitScale(epsilon, epsilon * estimate / (4.0 * classes), maxProfit));

    /// <summary>
    /// ⌊4N / ε⌋, if ε is valid and a table that wide fits. It needs no estimate, so it can refuse before any work.
    /// </summary>
    public static Validation<InputError, int> CheckEpsilon(int classes, double epsilon)
    {
        var maxProfit = Math.Floor(4.0 * classes / epsilon);
        return AlgorithmParameters.Epsilon.CheckValue(Value.Of(epsilon)) is [var error]
            ? error
            : DpTable.Forecast(classes, maxProfit + 1, maxProfit * classes).CheckEpsilon(epsilon).Map(_ => (int)maxProfit);
    }

    /// <summary>Refuses an estimate that one item alone shows to be below the optimum.</summary>
    public static Validation<InputError, Unit> CheckAgainst(KnapsackProblem rising, double estimate) =>
        rising.Classes.Max(items => items[^1].Value) is var largest && largest > estimate
            ? new InputError(
                "estimate",
                $"{Numerics.Text(estimate)} is below the value of one item, {Numerics.Text(largest)}",
                EstimateRemedy)
            : Unit.Default;

    public int Profit(double value) => value > 0 ? (int)Math.Min(value / UnitValue, MaxProfit) : 0;

    /// <summary>The work of the dynamic program by profits on some number of items.</summary>
    public Cost Forecast(int classes, double items) =>
        DpTable.Forecast(classes, MaxProfit + 1.0, items * (MaxProfit + 1.0));

    private static Validation<InputError, Unit> CheckEstimate(double estimate) => double.IsFinite(estimate) && estimate >= 0
        ? Unit.Default
        : new InputError("estimate", $"{Numerics.Text(estimate)} is not a finite number of 0 or more", EstimateRemedy);
}
