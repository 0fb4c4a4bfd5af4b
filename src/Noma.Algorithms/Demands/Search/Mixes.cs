using Noma.Algorithms.Demands.Master;
using Noma.Algorithms.Demands.Precompute;

namespace Noma.Algorithms.Demands.Search;

/// <summary>
/// Where the watts are not convex in the rates, a subcarrier that shares its time among items can do better than any one
/// item. A split on an order, or on a link's rate, parts the items of such a mix.
/// </summary>
internal static class Mixes
{
    // Rates that differ by less than this share are one, as a column may miss its range by a part of that.
    private const double Same = 1e-10;

    /// <summary>The splits of a solution's mixes. Distances are shares of a link's highest rate.</summary>
    public static IEnumerable<Branch> Of(Relaxation relaxation) =>
        from mix in (relaxation.Goal.Cell.IsConvex ? [] : relaxation.Items).GroupBy(each => each.Item.Subcarrier)
        let items = mix.ToArray()
        from branch in OnOrders(relaxation.Goal.Cell, items).Take(1).Concat(OnRates(relaxation, items))
        select branch;

    private static IEnumerable<Branch> OnOrders(Cell cell, (Item Item, double Share)[] mix)
    {
        var shares = (
            from each in cell.HasOneOrder || mix.Length == 1 ? [] : mix
            from first in each.Item.Rates.Index()
            from later in each.Item.Rates.Take(first.Index)
            select (Pair: (First: first.Item.Link, Later: later.Link), each.Share))
            .AggregateBy(each => each.Pair, 0.0, (sum, each) => sum + each.Share)
            .ToDictionary();
        return from order in shares
               let other = shares.GetValueOrDefault((order.Key.Later, order.Key.First))
               where other > 0
               let split = new Split(SplitOn.Order, cell.Links[order.Key.First].User, [order.Key.First, order.Key.Later])
               select new Branch(split, other, order.Value);
    }

    private static IEnumerable<Branch> OnRates(Relaxation relaxation, (Item Item, double Share)[] mix)
    {
        var (cell, empty) = (relaxation.Goal.Cell, 1 - mix.Sum(each => each.Share));
        foreach (var link in mix.SelectMany(each => each.Item.Rates, (_, rate) => rate.Link).Distinct())
        {
            var rates = mix.Select(each => (Array.Find(each.Item.Rates, rate => rate.Link == link).Nats, each.Share)).ToList();
            rates.AddRange(empty > 1e-12 ? [(0, empty)] : []);
            var (low, high) = (rates.Min(each => each.Nats), rates.Max(each => each.Nats));
            if (high - low > Same * high)
            {
                // Well inside, so that each side loses an item. Under levels, just short of one that the mean may be.
                var mean = rates.Sum(each => each.Share * each.Nats) / rates.Sum(each => each.Share);
                var at = Math.Clamp(mean, low + (0.05 * (high - low)), high - (0.05 * (high - low))) - (1e-6 * (high - low));
                var toMore = rates.Sum(each => each.Nats < at ? each.Share * (high - each.Nats) : 0) / high;
                var toLess = rates.Sum(each => each.Nats > at ? each.Share * (each.Nats - low) : 0) / high;
                yield return new(new(SplitOn.Rate, cell.Links[link].User, [link], at), toMore, toLess);
            }
        }
    }
}
