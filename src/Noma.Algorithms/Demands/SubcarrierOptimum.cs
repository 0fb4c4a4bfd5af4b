using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Demands.Pricing;
using Noma.Algorithms.Exact;
using Noma.Domain;

namespace Noma.Algorithms.Demands;

/// <summary>A point of a subcarrier's value curve under any model: its pricing step, with free watts up to a limit.</summary>
internal sealed class SubcarrierOptimum
{
    private const long MostWork = 1_000_000;
    private const double Rounding = 1 + 1e-13;

    private readonly Goal goal;
    private readonly Restriction restriction;
    private readonly PricingStep pricing;
    private readonly Precision precision;
    private readonly Work work;

    /// <param name="reduced">It has no key but those of its model, which is not the paper's.</param>
    /// <param name="relativeTolerance">By how much a bound may pass its value.</param>
    /// <param name="cancellation">Ends a call.</param>
    public SubcarrierOptimum(Problem reduced, double relativeTolerance, CancellationToken cancellation)
    {
        goal = Goal.Of(Cell.Of(reduced), Objective.WeightedSumRate, 0);
        work = new(long.MaxValue, cancellation);
        (restriction, pricing) = (new(goal, null), PricingStep.For(goal.Cell, work));
        precision = new(double.PositiveInfinity, relativeTolerance, MostWork);
    }

    /// <summary>The work of all calls so far.</summary>
    public long Spent => work.Spent;

    /// <summary>The best weighted sum-rate within some watts. Its bound is true even if the search is cut short.</summary>
    public (double Value, double Bound, Transmission? Best) At(int subcarrier, double powerW)
    {
        var cell = goal.Cell;
        var tariff = new Tariff(goal, restriction, new double[goal.Rows.Count], precision) { MostW = powerW };
        var (bound, items, _) = pricing.Solve(subcarrier, restriction.OpenLinks(subcarrier), tariff, restriction, most: 1);
        if (items is not [var best] || best.Rates.All(rate => rate.Nats == 0))
        {
            return (0, Rounding * bound, null);
        }

        var value = cell.BpsPerNat(subcarrier) * best.Rates.Sum(rate => goal.Worth(cell.Links[rate.Link].User) * rate.Nats);
        return (value, Rounding * Math.Max(bound, value), cell.TransmissionOf(best.Rates, best.PowersW(cell)));
    }
}
