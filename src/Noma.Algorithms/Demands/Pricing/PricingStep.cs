using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Exact;
using Noma.Domain;

namespace Noma.Algorithms.Demands.Pricing;

/// <summary>What pricing found on one subcarrier.</summary>
/// <param name="Surplus">
/// No item passes it with what its rates earn less what its watts cost. It is −∞ if the decisions leave no item, not even
/// the empty one, and +∞ if the prices are too extreme to compute with.
/// </param>
/// <param name="Items">The best one found, and then other good ones.</param>
/// <param name="Unproven">How much of the surplus is there only because the work ran out.</param>
internal readonly record struct Priced(double Surplus, Item[] Items, double Unproven = 0)
{
    /// <summary>True if a quick round left items out, so that the surplus is no bound.</summary>
    public bool IsGuess { get; init; }
}

/// <summary>The pricing subproblem of a rate model: all that the master problem and the search know of it.</summary>
internal abstract class PricingStep
{
    public static PricingStep For(Cell cell, Work work) => cell.Problem.Model switch
    {
        RateModel.KnownGains when cell.IsConvex => new PerfectSicPricing(cell, work),
        RateModel.KnownGains => new SicPricing(cell, residual: 0, isUplink: false, work),
        RateModel.Sic sic => new SicPricing(cell, sic.Residual, sic.IsUplink, work),
        RateModel.Orthogonal or RateModel.Beams { Scheme: Scheme.Oma } => new OrthogonalPricing(cell, work),
        RateModel.Beams beams => new BeamPricing(cell, beams, work),
        var other => throw new NotSupportedException($"{other.GetType().Name} has no pricing."),
    };

    /// <summary>The best items of a subcarrier, and a surplus that none passes.</summary>
    /// <param name="subcarrier">Whose items these are.</param>
    /// <param name="links">Those that an item may use, in the cell's order.</param>
    /// <param name="tariff">The prices.</param>
    /// <param name="restriction">Which links are held, how much room they leave, and their rates and order.</param>
    /// <param name="most">How many items are wanted.</param>
    public abstract Priced Solve(int subcarrier, int[] links, Tariff tariff, Restriction restriction, int most);
}
