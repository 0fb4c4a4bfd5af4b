using Noma.Algorithms.Costs;
using Noma.Algorithms.SingleCarrier;
using Noma.Domain;

namespace Noma.Algorithms.UserCaps;

/// <summary>
/// A bound for continuous power. With prices on the caps and the budget the subcarriers stand alone, and on a depth grid
/// of spans every layer is rounded in its own favour. Any prices give a true bound, so they are found on a coarse
/// depth grid and used once on a fine one.
/// </summary>
internal static class ContinuousBound
{
    private const int CoarseSpans = 128;
    private const int FineSpans = 4096;

    // Far more than rounding can take from a difference of two terms, as a share of their size.
    private const double Rounding = 1e-13;

    /// <param name="cell">The problem.</param>
    /// <param name="reached">The value of some feasible allocation, which the descent aims at.</param>
    /// <param name="powerPrice">The budget's price with no caps, from which it starts.</param>
    /// <param name="iterations">The most steps of the descent.</param>
    /// <param name="tally">Counts the work.</param>
    public static double Of(CappedCell cell, double reached, double powerPrice, int iterations, Tally tally)
    {
        // The budget is the last limit, after those of the users.
        double[] limitsW = [.. cell.CapsW, cell.Instance.TotalPowerW];
        double[] start = [.. new double[cell.CapsW.Length], powerPrice];
        var coarse = DepthGrids(cell, CoarseSpans, tally).ToArray();
        var prices = Subgradient.Descend(limitsW, start, at => Relax(cell, coarse, at, reached, tally), iterations, tally);
        var fine = Relax(cell, DepthGrids(cell, FineSpans, tally), prices, reached, tally);
        return (fine.Net + Subgradient.Worth(limitsW, prices)) * (1 + (Rounding * cell.Subcarriers.Length));
    }

    public static Cost Forecast(Instance instance, int iterations)
    {
        var (users, subcarriers) = (instance.UserCount, (double)instance.SubcarrierCount);
        var maxUsers = Math.Min(instance.MaxUsersPerSubcarrier, users);
        var coarse = PricedStack.Forecast(users, maxUsers, CoarseSpans + 1);
        return new Cost(coarse.Operations * subcarriers * iterations, coarse.Bytes * subcarriers)
            + PricedStack.Forecast(users, maxUsers, FineSpans + 1).Repeated(2 * subcarriers);
    }

    private static IEnumerable<DepthGrid> DepthGrids(CappedCell cell, int spans, Tally tally) =>
        cell.Subcarriers.Select(subcarrier => DepthGrid.OfSpans(subcarrier, spans, DeepestW(cell, subcarrier), tally));

    /// <summary>The most watts on a subcarrier: its own limit, or what M users may have.</summary>
    private static double DeepestW(CappedCell cell, Subcarrier subcarrier) => Math.Min(
        cell.Instance.PowerLimitW(subcarrier.Index),
        subcarrier.DecodingOrder.Select(user => cell.CapsW[user]).OrderDescending().Take(subcarrier.MaxUsers).Sum());

    private static Relaxed Relax(CappedCell cell, IEnumerable<DepthGrid> depthGrids, double[] prices, double reached, Tally tally)
    {
        var costs = Array.ConvertAll(prices[..^1], price => price + prices[^1]);
        var reachesW = Array.ConvertAll(cell.CapsW, capW => capW * (1 + Rounding));
        var (net, usedW) = (0.0, new double[prices.Length]);
        foreach (var depths in depthGrids)
        {
            var stack = new PricedStack(depths, costs, reachesW, tally);
            var (top, best) = stack.Values.Index().MaxBy(bin => bin.Item);
            net += best + Slack(depths, costs, reachesW);
            foreach (var layer in stack.Layers(top))
            {
                var powerW = depths.HighW(layer.Top) - depths.HighW(layer.Bottom);
                usedW[depths.Subcarrier.DecodingOrder[layer.Position]] += powerW;
                usedW[^1] += powerW;
            }
        }

        return new(net, usedW, reached);
    }

    private static double Slack(DepthGrid depths, double[] costs, double[] reachesW)
    {
        var sizes =
            from place in depths.Subcarrier.DecodingOrder.Index()
            where reachesW[place.Item] > 0
            select depths.Rates[place.Index][^1] + (costs[place.Item] * depths.HighW(depths.Bins - 1));
        return Rounding * depths.Subcarrier.MaxUsers * sizes.DefaultIfEmpty().Max();
    }
}
