using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Exact;
using Noma.Domain;

namespace Noma.Algorithms.Demands.Pricing;

/// <summary>The pricing subproblem of a rate model: all that the master problem and the search know of it.</summary>
internal abstract class PricingStep
{
    public static PricingStep For(Cell cell, Work work) => cell.Problem.Model switch
    {
        RateModel.KnownGains => new PerfectSicPricing(cell, work),
        var other => throw new NotSupportedException($"{other.GetType().Name} has no pricing."),
    };

    /// <summary>
    /// The best items of a subcarrier, and a surplus that none passes: what its rates earn less what its watts cost. That
    /// is at least 0, for staying empty, and infinite if the prices are too extreme to compute with.
    /// </summary>
    /// <param name="subcarrier">Whose items these are.</param>
    /// <param name="links">Those that an item may use, in the cell's order.</param>
    /// <param name="tariff">The prices.</param>
    /// <param name="restriction">Which links are held, and how much room they leave.</param>
    /// <param name="most">How many items are wanted. The first must be the best, and the others should be good.</param>
    public abstract (double Surplus, Item[] Items) Solve(
        int subcarrier, int[] links, Tariff tariff, Restriction restriction, int most);
}
