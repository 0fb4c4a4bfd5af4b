using Noma.Algorithms.Simulation;
using Noma.Algorithms.Simulation.Sweeps;
using Noma.Domain;

namespace Noma.Reports.Sweeps;

/// <summary>The optimality gaps behind a point: of those of its drops that have both a value and a bound.</summary>
/// <param name="Drops">How many those are.</param>
/// <param name="OfMean">The gap between their mean value and their mean bound, which is how far off the point may be.</param>
/// <param name="Largest">The largest gap of one of them.</param>
/// <param name="WideDrops">How many have a gap over 1%.</param>
internal sealed record Gaps(int Drops, double OfMean, double Largest, int WideDrops)
{
    public const string FileName = "gaps.csv";

    public bool IsWide => IsOverOnePercent(OfMean);

    /// <summary>Null if no row has a bound, as from a heuristic.</summary>
    public static Gaps? Of(Series series)
    {
        var objective = series.Setting.Objective;
        var bounded = series.Rows.Select(row => ValueAndBound(objective, row.Measures))
            .OfType<(double Value, double Bound)>().ToList();
        if (bounded.Count == 0)
        {
            return null;
        }

        var each = bounded.ConvertAll(drop => Problem.Loss(objective, drop.Value, drop.Bound));
        var value = Statistics.Mean(bounded.ConvertAll(drop => drop.Value)).Value;
        var bound = Statistics.Mean(bounded.ConvertAll(drop => drop.Bound)).Value;
        return new(bounded.Count, Problem.Loss(objective, value, bound), each.Max(), each.Count(IsOverOnePercent));
    }

    /// <summary>
    /// Tells whether the optima that a series' losses refer to may be over 1% off, in the mean. A row does not hold the bound of
    /// its optimum, so an unproven one has the gap of the row that found it, or of 1 if the sweep has no such row.
    /// </summary>
    public static Func<Series, bool> OfOptimaAreWide(Comparison comparison)
    {
        var known = (
            from series in comparison.All
            let cell = CellOf(series)
            from row in series.Rows
            where row.Measures is { Status: SolutionStatus.Bounded, OptimumStatus: SolutionStatus.Bounded }
            let drop = ValueAndBound(comparison.Objective, row.Measures)
            where drop is not null && drop.Value.Value == row.Measures.Optimum
            select (Key: (cell, row.Seed, row.Drop), Gap: Problem.Loss(comparison.Objective, drop.Value.Value, drop.Value.Bound)))
            .ToLookup(each => each.Key, each => each.Gap);

        double GapOf(Series series, SweepRow row) =>
            row.Measures.OptimumStatus is SolutionStatus.Bounded or SolutionStatus.Feasible
                ? known[(CellOf(series), row.Seed, row.Drop)].DefaultIfEmpty(1).Max()
                : 0;

        return series => IsOverOnePercent(series.Rows.Where(row => row.Measures.RelativeLoss is not null)
            .Select(row => GapOf(series, row)).DefaultIfEmpty().Average());
    }

    /// <summary>As in 4.2%; 0 within the gap of an optimal solution.</summary>
    public static string Text(double gap) => Math.Abs(gap) <= Solution.OptimalGap ? "0" : $"{Numerics.Short(100 * gap, digits: 3)}%";

    // A gap that was asked to be 1%, as by --epsilon 0.01, can round to just over it.
    private static bool IsOverOnePercent(double gap) => gap > 0.01 + Solution.OptimalGap;

    private static (double Value, double Bound)? ValueAndBound(Objective objective, Measures row) =>
        (row.Value, row.ObjectiveBound ?? (objective == Objective.WeightedSumRate ? row.UpperBound : null)) is ({ } value, { } bound)
            ? (value, bound)
            : null;

    /// <summary>The same for all algorithms on one problem.</summary>
    private static Setting CellOf(Series series) =>
        SettingColumn.OfAlgorithm.Aggregate(series.Setting, (setting, column) => setting.Without(column));
}
