using LanguageExt;
using Noma.Algorithms.Costs;
using Noma.Algorithms.Knapsack;
using Noma.Algorithms.Levels;
using Noma.Domain;

namespace Noma.Algorithms.Joint;

/// <summary>
/// The items of Opt-JSPA for costly curves that never fall: some tens of levels each, among which is an optimum. No level
/// between two known ones is worth more than the higher, so most such spans are fixed by reduced cost; the rest are halved.
/// </summary>
internal static class PromisingItems
{
    // A point, with its users and their powers, takes the memory of about this many items.
    private const int ItemsPerPoint = 25;

    /// <summary>It is refused if its first halvings would pass <see cref="Limits"/>, and stops where later ones would.</summary>
    /// <returns>
    /// The known levels with their values; and a relaxation, in which a span costs its first level and is worth the bound of
    /// its last. Their optima differ only by the curves' accuracy, unless it stopped.
    /// </returns>
    public static Validation<InputError, (KnapsackProblem Values, KnapsackProblem Bounds)> Build(
        GridCurves onGrid, ModelCurve[] curves, CancellationToken cancellation)
    {
        var (grid, tally) = (onGrid.Grid, new Tally(cancellation));
        return
            from affordable in Afford(onGrid, n => 3 * Math.Log2(onGrid.Limit(n) + 1))
            let known = Refine(onGrid, tally)
            from values in KnapsackProblem.Own(grid, onGrid.Capacity, known, tally.Operations)
            from bounds in KnapsackProblem.Own(grid, onGrid.Capacity, [.. known.Select(Relaxed)], operations: 0)
            select (values, bounds);

        Item[] Relaxed(Item[] items, int n) =>
        [
            items[0],
            .. items.Zip(items.Skip(1), (low, high) => new Item(low.Levels + 1, curves[n].At(grid.PowerW(high.Levels)).Bound)),
        ];
    }

    private static Item[][] Refine(GridCurves curves, Tally tally)
    {
        Item[][] known = [.. curves.Subcarriers.Select(_ => new Item[1])];
        long[][] wanted = [.. curves.Subcarriers.Select(n => curves.Limit(n) > 0 ? new[] { curves.Limit(n) } : [])];
        do
        {
            known = [.. known.Select((items, n) =>
                items.Concat(wanted[n].Select(levels => curves.ItemAt(n, levels, tally))).OrderBy(item => item.Levels).ToArray())];
            wanted = Middles(known, curves.Capacity);
        }
        while (wanted.Any(levels => levels.Length > 0) && Afford(curves, n => known[n].Length + wanted[n].Length).IsSuccess);

        return known;
    }

    /// <summary>The middle of each span that might hold a level of a better packing than the known levels have.</summary>
    private static long[][] Middles(Item[][] known, long capacity)
    {
        var fronts = Array.ConvertAll(
            known, items => items.DistinctBy(item => item.Value).Select(item => new Step(item.Levels, item.Value)).ToArray());
        var (price, _, rounded) = LinearRelaxation.Of(fronts, capacity);
        var reached = fronts.Select((steps, n) => steps[rounded[n]].Value).Sum();

        // Once no span is open, none has a larger surplus than its class's best, and so these give a Lagrangian bound.
        var surpluses = Array.ConvertAll(known, items => items.Max(item => item.Value - (price * item.Levels)));
        var slack = Math.Max(0, surpluses.Sum() + (price * capacity) - reached);
        return [.. known.Select(OpenIn)];

        long[] OpenIn(Item[] items, int n) =>
        [
            .. from span in items.Zip(items.Skip(1), (low, high) => (Low: low, High: high))
               where span.High.Levels > span.Low.Levels + 1 && span.High.Value > span.Low.Value
               where span.High.Value - (price * (span.Low.Levels + 1)) > surpluses[n] - slack
               select (span.Low.Levels + span.High.Levels) / 2,
        ];
    }

    private static Validation<InputError, Unit> Afford(GridCurves curves, Func<int, double> points) =>
        curves.Forecast(points, n => ItemsPerPoint * points(n)).CheckStep(curves.Grid);
}
