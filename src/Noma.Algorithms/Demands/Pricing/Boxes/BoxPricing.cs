using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Exact;

namespace Noma.Algorithms.Demands.Pricing;

/// <summary>Pricing by <see cref="BoxSearch"/>. A model adds only the boxes that hold all of a subcarrier's items.</summary>
internal abstract class BoxPricing(Cell cell, Work work) : PricingStep
{
    // Rounding must not rule out an item that just keeps a limit.
    private const double Doubt = 1e-13;

    private readonly Dictionary<int, SinrScale> scales = [];

    protected Cell Cell => cell;

    protected BoxSearch Search { get; } = new(cell.UserCount, work);

    public sealed override Priced Solve(int subcarrier, int[] links, Tariff tariff, Restriction restriction, int most)
    {
        var limitW = (1 + Doubt) * Math.Min(cell.LimitW(subcarrier), tariff.MostW);
        Search.Reset(limitW, tariff.Precision, most, mayStayEmpty: restriction.RequiredOn(subcarrier) == 0);
        Explore(subcarrier, restriction, RangesOf);
        var found = Search.Finds.Rates.Select(rates => cell.HasOneOrder ? [.. rates.OrderBy(rate => rate.Link)] : rates);
        Item[] items = [.. found.Select(rates => Item.Of(cell, subcarrier, rates))];
        return new(Search.Bound, items, Search.Unproven);

        SinrRange[] RangesOf(int sharers)
        {
            var scale = scales.TryGetValue(sharers, out var known) ? known : scales[sharers] = new(cell.Problem.Model.Map, sharers);
            List<SinrRange> ranges = new(links.Length);
            work.Spend(links.Length);
            foreach (var link in links)
            {
                var (user, _, eta) = cell.Links[link];
                var (value, isHeld) = (tariff.Of(user, cell.BpsPerNat(subcarrier)), restriction.IsHeld(link));
                var (least, highest) = restriction.NatsOf(link);
                var capW = (1 + Doubt) * cell.UserCapW(user);
                var offer = new Offer(
                    link, new(user, eta), isHeld ? value with { Fee = 0 } : value, tariff.WattPrice(subcarrier, user),
                    capW < limitW ? capW : double.PositiveInfinity, !isHeld, scale)
                { IsRequired = least > 0 };
                var low = scale.Carrying((1 - (Doubt / 8)) * Math.Max(least, value.HasOneLink ? value.Knee.Nats : 0));
                var high = Math.Min(Math.Min(limitW, capW) * sharers / eta, double.IsFinite(highest) ? scale.Within(highest) : highest);
                ranges.Add(new(offer, low, scale.Floor(high)));
            }

            return [.. ranges];
        }
    }

    /// <summary>Searches every item of a subcarrier.</summary>
    /// <param name="subcarrier">Whose items these are.</param>
    /// <param name="restriction">What they keep to.</param>
    /// <param name="rangesOf">The links' ranges in the cell's order, for a number of users who split the band.</param>
    protected abstract void Explore(int subcarrier, Restriction restriction, Func<int, SinrRange[]> rangesOf);

    /// <summary>Searches the items of one link, and returns what each link alone can leave.</summary>
    protected double[] Singles(SinrRange[] ranges, int required)
    {
        var (alone, surpluses) = (new Coupling(), new double[ranges.Length]);
        for (var index = 0; index < ranges.Length; index++)
        {
            var (offer, low, high, _) = ranges[index];
            var (sinr, surplus) = low <= high ? offer.Best(offer.WattPrice * offer.Eta, 0, low, high) : (low, double.NegativeInfinity);

            // Among others, the link's watts for each SINR are no fewer, so it never wants more than alone.
            (ranges[index].High, surpluses[index]) = (low <= high ? sinr : high, surplus);
            if (required == (offer.IsRequired ? 1 : 0) && surplus > Search.Finds.Surplus)
            {
                Search.Finds.Try(alone, ranges.AsSpan(index, 1), 1, [sinr]);
            }
        }

        return surpluses;
    }
}
