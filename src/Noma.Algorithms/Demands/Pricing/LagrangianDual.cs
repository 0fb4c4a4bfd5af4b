using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Exact;

namespace Noma.Algorithms.Demands.Pricing;

/// <summary>The Lagrangian bound on a goal's function at some prices.</summary>
/// <param name="Prices">One for each row.</param>
/// <param name="Value">With the margin in it. Infinite if nothing is proven.</param>
/// <param name="Size">The sum of its terms without their signs.</param>
/// <param name="Margin">What was added for rounding.</param>
/// <param name="Items">For each group of subcarriers, its best item and then other good ones.</param>
internal sealed record DualPoint(double[] Prices, double Value, double Size, double Margin, Item[][] Items);

/// <summary>
/// What the rows' limits are worth at some prices, plus the largest surplus of each subcarrier. Every bound of the search
/// comes from here, so nothing that chooses the prices can make one false.
/// </summary>
internal sealed class LagrangianDual
{
    // The bound is raised by this share of its terms, and by a share for each term or tie, so that rounding leaves it true.
    // A rate's last digit counts most: at 200 nats it is 200 last digits of the power.
    private const double Rounding = 1e-13;
    private const int ItemsEach = 3;

    private readonly Goal goal;
    private readonly Restriction restriction;
    private readonly PricingStep pricing;

    // For each group of subcarriers, the links that may have power.
    private readonly int[][] links;

    public LagrangianDual(Goal goal, Restriction restriction, PricingStep pricing, Work work)
    {
        (this.goal, this.restriction, this.pricing) = (goal, restriction, pricing);
        links = Array.ConvertAll(restriction.Groups, group => restriction.OpenLinks(group[0]));
        work.Spend((goal.Cell.Links.Length / 8) + (8 * (goal.Cell.UserCount + goal.Cell.SubcarrierCount)));
    }

    /// <summary>The bound at some prices. A row that they lack has none.</summary>
    public DualPoint At(double[] given)
    {
        // The stretch is the same for every limit, so the prices on power must sum to its own price, 1.
        var scale = goal.Stretches ? given.Take(goal.Rows.PowerRows).Sum() : 1;
        var prices = new double[restriction.Limits.Length];
        var (sum, size) = (0.0, 0.0);
        for (var row = 0; row < given.Length; row++)
        {
            prices[row] = (goal.Rows.IsEquality(row) ? given[row] : Math.Max(0, given[row])) / scale;
            var term = prices[row] * restriction.Limits[row];
            (sum, size) = (sum + term, size + Math.Abs(term));
        }

        var (tariff, items) = (new Tariff(goal, restriction, prices), new Item[links.Length][]);
        for (var group = 0; group < links.Length; group++)
        {
            var twins = restriction.Groups[group];
            (var surplus, items[group]) = pricing.Solve(twins[0], links[group], tariff, restriction, ItemsEach);

            // The rows' terms cover the size of what an item pays them, but not of what it pays the objective for its watts.
            var paid = items[group] is [var best, ..] && goal.HasWorth ? goal.WattCost * best.PowerW : 0;
            (sum, size) = (sum + (twins.Length * surplus), size + (twins.Length * (surplus + paid)));
        }

        var margin = size * (Rounding + (Envelope.Tie * (goal.Cell.UserCount + goal.Cell.SubcarrierCount)));
        return double.IsFinite(margin)
            ? new(prices, sum + margin, size, margin, items)
            : new(prices, double.PositiveInfinity, 0, 0, items);
    }

    /// <summary>
    /// More items, which fit together. Subcarriers that are alike all pick the same users. So they are gone through in turn,
    /// and one whose items all have a user who is served already is priced again, without the reward for serving it.
    /// </summary>
    public IEnumerable<Item> Complements(DualPoint point)
    {
        var tariff = new Tariff(goal, restriction, point.Prices);
        for (var group = 0; group < links.Length && double.IsFinite(point.Value); group++)
        {
            var (twins, item) = (restriction.Groups[group], point.Items[group].FirstOrDefault());
            var hasChanged = true;
            for (var turn = 0; turn < twins.Length && item is not null; turn++)
            {
                if (hasChanged && tariff.HasServed(item))
                {
                    var known = twins.Length > 1 ? null : Array.Find(point.Items[group], other => !tariff.HasServed(other));
                    item = known ?? pricing.Solve(twins[0], links[group], tariff, restriction, 1).Items.FirstOrDefault();
                    if (item is not null && known is null)
                    {
                        yield return item;
                    }
                }

                // Subcarriers that differ have their own reasons to pick a user, so there it may be served twice over.
                hasChanged = item is not null && tariff.Serve(item, timesOver: twins.Length > 1 ? 1 : 2);
            }
        }
    }
}
