using Noma.Domain;

namespace Noma.Algorithms.Simulation.Sweeps;

/// <summary>What one algorithm reached on one drop. A file from elsewhere may hold no more than the weighted sum-rate.</summary>
internal sealed record Measures(double? WeightedSumRate)
{
    /// <summary>
    /// The status comes last: a row that was cut short cannot end in a whole word, as it could in a shorter number.
    /// </summary>
    public static ValueArray<string> Columns { get; } =
    [
        "weightedSumRate", "sumRateBps", "jainIndex", "optimum", "optimumStatus", "relativeLoss", "upperBound", "operations",
        .. OfProblems, "status",
    ];

    /// <summary>The columns that only a sweep of problems has.</summary>
    public static ValueArray<string> OfProblems => ["objectiveValue", "objectiveBound", "leastPowerW"];

    public double? SumRateBps { get; init; }

    public double? JainIndex { get; init; }

    /// <summary>The objective's value by the problem's default algorithm, which is exact wherever that can be.</summary>
    public double? Optimum { get; init; }

    public SolutionStatus? OptimumStatus { get; init; }

    public double? RelativeLoss { get; init; }

    public double? UpperBound { get; init; }

    public long? Operations { get; init; }

    public double? ObjectiveValue { get; init; }

    public double? ObjectiveBound { get; init; }

    /// <summary>A budget that would make an infeasible problem feasible.</summary>
    public double? LeastPowerW { get; init; }

    public SolutionStatus? Status { get; init; }

    public bool IsSolved => Status is not (SolutionStatus.Infeasible or SolutionStatus.Unknown);

    /// <summary>The objective's value, also in a row that has only the weighted sum-rate.</summary>
    public double? Value => ObjectiveValue ?? WeightedSumRate;

    public static Measures Of(Outcome outcome, Outcome optimum)
    {
        var (solution, best) = ((outcome as Outcome.Solved)?.Solution, (optimum as Outcome.Solved)?.Solution);
        return new(solution?.WeightedSumRate)
        {
            SumRateBps = solution?.UserRatesBps.Sum(),
            JainIndex = solution is null ? null : Rates.JainIndex(solution.UserRatesBps),
            Optimum = best?.ObjectiveValue,
            OptimumStatus = optimum.Status,
            RelativeLoss = solution is null || best is null
                ? null
                : Problem.Loss(best.Objective, solution.ObjectiveValue, best.ObjectiveValue),
            UpperBound = solution?.UpperBound,
            Operations = solution?.Operations,
            ObjectiveValue = solution?.ObjectiveValue,
            ObjectiveBound = outcome.Bound,
            LeastPowerW = (outcome as Outcome.Infeasible)?.LeastPowerW,
            Status = outcome.Status,
        };
    }

    public static Measures Read(CellReader cells) => new(cells.Number())
    {
        SumRateBps = cells.Number(),
        JainIndex = cells.Number(),
        Optimum = cells.Number(),
        OptimumStatus = cells.Status(),
        RelativeLoss = cells.Number(),
        UpperBound = cells.Number(),
        Operations = cells.Whole(least: 0),
        ObjectiveValue = cells.Number(),
        ObjectiveBound = cells.Number(),
        LeastPowerW = cells.Number(),
        Status = cells.Status(),
    };

    public string[] ToCells() =>
    [
        Cells.Of(WeightedSumRate), Cells.Of(SumRateBps), Cells.Of(JainIndex), Cells.Of(Optimum), Cells.Of(OptimumStatus),
        Cells.Of(RelativeLoss), Cells.Of(UpperBound), Cells.Of(Operations),
        Cells.Of(ObjectiveValue), Cells.Of(ObjectiveBound), Cells.Of(LeastPowerW), Cells.Of(Status),
    ];
}
