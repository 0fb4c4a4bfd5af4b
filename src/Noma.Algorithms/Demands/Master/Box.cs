using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Demands.Pricing;

namespace Noma.Algorithms.Demands.Master;

/// <summary>
/// Boxstep stabilisation: how far each price may move from the best prices so far. Without it the master, which knows only
/// a few items, would swing them between extremes. Each side is a unit column that lets a row miss its limit at that price.
/// </summary>
internal sealed class Box
{
    private readonly Goal goal;
    private readonly double[] radii;
    private readonly double[] leastRadii;

    /// <param name="goal">Whose rows are priced.</param>
    /// <param name="first">The first centre.</param>
    /// <param name="isGuess">Whether that may be far off.</param>
    public Box(Goal goal, DualPoint first, bool isGuess)
    {
        // A price of 0 needs room too. Where no user can have a link the bound has no size, so the threshold gives one.
        var size = first.Size > 0 ? first.Size : Math.Abs(goal.Threshold);
        var typical = size / (goal.Rows.Count + goal.Cell.SubcarrierCount);
        this.goal = goal;
        radii = Array.ConvertAll(first.Prices, price => Math.Max((isGuess ? 0.3 : 0.1) * Math.Abs(price), 0.04 * typical));
        leastRadii = Array.ConvertAll(radii, radius => radius / 20);
        for (var row = 0; row < radii.Length; row++)
        {
            Sides.Add(new(Column.NoGroup, 0, [new(row, 1)]));
            Sides.Add(new(Column.NoGroup, 0, [new(row, -1)]));
        }
    }

    /// <summary>For each row, the column of its lowest price and then that of its highest.</summary>
    public List<Column> Sides { get; } = [];

    public void CentreOn(double[] prices)
    {
        for (var row = 0; row < radii.Length; row++)
        {
            // A free watt would make the bound infinite, so a price on power only shrinks towards 0.
            var keepsPositive = row < goal.Rows.PowerRows && goal.WattCost == 0;
            var least = goal.Rows.IsEquality(row) ? double.NegativeInfinity : keepsPositive ? prices[row] / 16 : 0;
            Sides[2 * row].Gain = Math.Max(prices[row] - radii[row], least);
            Sides[(2 * row) + 1].Gain = -(prices[row] + radii[row]);
        }
    }

    /// <summary>The nearest prices inside. Only such prices have the signs that a bound needs.</summary>
    public double[] Clamp(double[] prices)
    {
        var inside = new double[prices.Length];
        for (var row = 0; row < inside.Length; row++)
        {
            inside[row] = Math.Min(Math.Max(prices[row], Sides[2 * row].Gain), -Sides[(2 * row) + 1].Gain);
        }

        return inside;
    }

    /// <summary>Whether a side's column breaks its row, and does not merely leave some of the limit unused.</summary>
    public bool Breaks(Column side) => side.Entries[0].Amount < 0 || goal.Rows.IsEquality(side.Entries[0].Row);

    /// <summary>Widens the box where it held a price back, and narrows it, to a floor, after a bad suggestion.</summary>
    public void Adapt(IEnumerable<Column> pressed, bool wentTooFar)
    {
        for (var row = 0; row < radii.Length && wentTooFar; row++)
        {
            radii[row] = Math.Max(0.7 * radii[row], leastRadii[row]);
        }

        foreach (var side in pressed.Where(side => Breaks(side) || side.Gain > 0))
        {
            radii[side.Entries[0].Row] *= 2;
        }
    }
}
