using LanguageExt;
using Noma.Algorithms.Costs;
using Noma.Algorithms.Knapsack;
using Noma.Algorithms.Levels;
using Noma.Domain;

namespace Noma.Algorithms.Joint;

/// <summary>
/// The estimate U of ε-JSPA for curves that only never fall: U ≥ the optimum on the grid ≥ U / 3, from O(log J) points of
/// each. The paper's <see cref="Estimate"/> needs subadditive curves for its factor of 4, and a staircase is not one.
/// </summary>
internal static class LadderEstimate
{
    private const double Rounding = 1e-9;

    /// <summary>
    /// The linear relaxation in which a span of levels costs its first and is worth its last, which is at most 1.5 times
    /// that. Its whole items then need at most 1.5·J levels, which make two packings, and the one that it splits is a third.
    /// </summary>
    public static Validation<InputError, (double Value, long Operations)> Of(GridCurves curves, CancellationToken cancellation) =>
        curves.Forecast(n => Spans(curves.Limit(n)).Count(), n => Spans(curves.Limit(n)).Count()).CheckSize().Map(_ =>
        {
            var tally = new Tally(cancellation);
            Step[][] classes = [.. curves.Subcarriers.Select(n => Spans(curves.Limit(n))
                .Select(span => new Step(span.First, curves.ItemAt(n, span.Last, tally).Value))
                .DistinctBy(step => step.Value)
                .ToArray())];
            var price = LinearRelaxation.Of(classes, curves.Capacity).Price;
            var surplus = classes.Sum(steps => steps.Max(step => step.Value - (price * step.PowerW)));
            return ((1 + Rounding) * (surplus + (price * curves.Capacity)), tally.Operations);
        });

    private static IEnumerable<(long First, long Last)> Spans(long limit)
    {
        for (var first = 0L; first <= limit; first += (first / 2) + 1)
        {
            yield return (first, Math.Min(first + (first / 2), limit));
        }
    }
}
