using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Exact;

namespace Noma.Algorithms.Demands.Pricing;

/// <summary>The Lagrangian bound on a goal's function at some prices.</summary>
/// <param name="Prices">One for each row.</param>
/// <param name="Value">With the margin in it. Infinite if nothing is proven.</param>
/// <param name="Size">The sum of its terms without their signs.</param>
/// <param name="Margin">What was added for rounding.</param>
/// <param name="Items">For each group of subcarriers, its best item and then other good ones.</param>
internal sealed record DualPoint(double[] Prices, double Value, double Size, double Margin, Item[][] Items)
{
    /// <summary>How much of the value is there only because pricing ran out of work.</summary>
    public double Unproven { get; init; }

    /// <summary>What the value is thought to be. It steers the prices, and proves nothing.</summary>
    public double Likely { get; init; } = Value;

    /// <summary>Whether more work on its prices could find better items.</summary>
    public bool IsGuess { get; init; }
}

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

    // Pricing that searches gets at least this much work on a subcarrier, and may always be off by that share.
    private const long LeastWork = 5_000;
    private const double Rough = 0.01;

    private readonly Goal goal;
    private readonly Restriction restriction;
    private readonly PricingStep pricing;
    private readonly bool lacksLinks;

    // For each group of subcarriers, the links that may have power.
    private readonly int[][] links;

    public LagrangianDual(Goal goal, Restriction restriction, PricingStep pricing, Work work)
    {
        (this.goal, this.restriction, this.pricing, lacksLinks) = (goal, restriction, pricing, goal.LacksLinks);
        links = Array.ConvertAll(restriction.Groups, group => restriction.OpenLinks(group[0]));
        work.Spend((goal.Cell.Links.Length / 8) + (8 * (goal.Cell.UserCount + goal.Cell.SubcarrierCount)));
    }

    /// <summary>The bound at some prices. A row that they lack has none.</summary>
    /// <param name="given">The prices.</param>
    /// <param name="tolerance">By how much it may be too high, if pricing searches.</param>
    /// <param name="allowance">The work for such a search.</param>
    /// <param name="isQuick">Whether it may try only the sets that were good before.</param>
    public DualPoint At(double[] given, double tolerance, long allowance, bool isQuick)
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

        var (each, isGuess) = (Math.Max(LeastWork, allowance / links.Length), false);
        var precision = new Precision(tolerance / goal.Cell.SubcarrierCount, Rough, each, isQuick);
        var (tariff, items, unproven) = (new Tariff(goal, restriction, prices, precision), new Item[links.Length][], 0.0);
        for (var group = 0; group < links.Length; group++)
        {
            var twins = restriction.Groups[group];
            var priced = pricing.Solve(twins[0], links[group], tariff, restriction, ItemsEach);
            (var surplus, items[group], isGuess) = (priced.Surplus, priced.Items, isGuess || priced.IsGuess);
            if (double.IsNegativeInfinity(surplus) || lacksLinks)
            {
                return new(prices, double.NegativeInfinity, 0, 0, []);
            }

            // The rows' terms cover the size of what an item pays them, but not of what it pays the objective for its watts.
            var paid = items[group] is [var best, ..] && goal.HasWorth ? goal.WattCost * best.PowerW : 0;
            (sum, size) = (sum + (twins.Length * surplus), size + (twins.Length * (Math.Abs(surplus) + paid)));
            unproven += twins.Length * priced.Unproven;
        }

        var margin = size * (Rounding + (Envelope.Tie * (goal.Cell.UserCount + goal.Cell.SubcarrierCount)));
        return double.IsFinite(margin)
            ? new(prices, isGuess ? double.PositiveInfinity : sum + margin, size, margin, items)
            {
                Unproven = unproven,
                Likely = sum + margin - unproven,
                IsGuess = isGuess,
            }
            : new(prices, double.PositiveInfinity, 0, 0, items);
    }

    /// <summary>
    /// More items, which fit together. Subcarriers that are alike all pick the same users. So they are gone through in turn,
    /// and one whose items all have a user who is served already is priced again, without the reward for serving it.
    /// </summary>
    public IEnumerable<Item> Complements(DualPoint point)
    {
        var tariff = new Tariff(goal, restriction, point.Prices, new(double.PositiveInfinity, 2 * Rough, LeastWork));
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
