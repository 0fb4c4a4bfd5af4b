namespace Noma.Algorithms.Demands.Precompute;

/// <summary>One choice for a subcarrier: its users' rates, from the one decoded last, and the watts they need.</summary>
internal sealed record Item(int Subcarrier, LinkRate[] Rates, double PowerW)
{
    public static EqualityComparer<Item> SameLinks { get; } = EqualityComparer<Item>.Create(
        (left, right) => left!.Rates.Select(rate => rate.Link).SequenceEqual(right!.Rates.Select(rate => rate.Link)),
        item => item.Rates.Aggregate(0, (hash, rate) => HashCode.Combine(hash, rate.Link)));

    public static Item Of(Cell cell, int subcarrier, LinkRate[] rates) => new(subcarrier, rates, cell.LeastWatts(rates));

    /// <summary>The items of an allocation's rates, which come by subcarrier.</summary>
    public static IEnumerable<Item> AllOf(Cell cell, LinkRate[] rates) =>
        cell.BySubcarrier(rates).Select(each => Of(cell, each.Subcarrier, rates[each.Own]));

    /// <summary>The watts of each of its rates.</summary>
    public double[] PowersW(Cell cell)
    {
        var powersW = new double[Rates.Length];
        cell.LeastWatts(Rates, powersW);
        return powersW;
    }

    /// <summary>What its watts cost at some prices.</summary>
    public double Cost(Goal goal, double[] prices)
    {
        if (!goal.Cell.HasUserCaps)
        {
            return goal.WattPrice(Subcarrier, prices) * PowerW;
        }

        double PriceOf(LinkRate rate) => goal.WattPrice(Subcarrier, goal.Cell.Links[rate.Link].User, prices);
        return Rates.Zip(PowersW(goal.Cell), (rate, powerW) => PriceOf(rate) * powerW).Sum();
    }

    public Item OnTwin(Cell cell, int twin) => twin == Subcarrier
        ? this
        : new(twin, Array.ConvertAll(Rates, rate => rate with { Link = cell.OnTwin(rate.Link, twin) }), PowerW);

    /// <summary>The item that serves the same share of each user's minimum, when the minimums change.</summary>
    public Item Rescaled(Cell cell, double[] fromBps, double[] toBps) => Of(cell, Subcarrier, Array.ConvertAll(Rates, rate =>
        cell.Links[rate.Link].User is var user && fromBps[user] > 0
            ? rate with { Nats = rate.Nats * (toBps[user] / fromBps[user]) }
            : rate));
}
