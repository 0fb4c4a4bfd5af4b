using System.Runtime.InteropServices;
using Noma.Algorithms.Exact;
using Noma.Domain;

namespace Noma.Algorithms.Demands.Pricing;

/// <summary>
/// A bound on a box under SIC that is exact where SIC is perfect. As one link's 1 + SINR grows by a factor, the slope of each
/// link on one side of it grows by at least as much. So what the links add to the lower corner costs at least what it
/// would under perfect SIC with the slopes for noise, and <see cref="ChainProgram"/> finds the best of that.
/// </summary>
/// <param name="most">The most links of a box.</param>
/// <param name="work">Where the work is counted.</param>
internal sealed class ChainBound(int most, Work work)
{
    // Over a range in which 1 + residual · SINR grows by more than this factor, the chord of a rate is too far off.
    private const double MostLeak = 2;

    private readonly ChainProgram chains = new(work);
    private readonly List<LinkValue> links = [];
    private readonly double[] powersW = new double[most];
    private readonly double[] prices = new double[most];
    private readonly double[] slopes = new double[most];

    /// <summary>The best point of the last bound, with NaN for a link that is left out.</summary>
    public double[] Point { get; } = new double[most];

    /// <summary>The bound on a box, with its limits priced as they are at the best item, or else as on its planes.</summary>
    public double Of(SicCoupling sic, in SinrBox box, double limitW, Finds finds)
    {
        var (ranges, chosen) = (box.Ranges, box.Chosen);
        var totalW = sic.Watts(ranges.AsSpan(0, chosen), powersW);
        var isLeaky = sic.Residual is > 0 and < 0.5 && Array.TrueForAll(ranges, range =>
            1 + (sic.Residual * range.High) <= MostLeak * (1 + (sic.Residual * range.Low)));
        var scale = isLeaky ? sic.Headroom / finds.Headroom : 1;
        var whole = scale * finds.Multiplier;
        for (var index = 0; index < ranges.Length; index++)
        {
            var (offer, _, _, onPlane) = ranges[index];
            slopes[index] = offer.WattPrice + (finds.MultiplierOf(offer.Link) is > 0 and var atBest ? scale * atBest : onPlane);
        }

        // What the downlink's caps pay is kept apart, as their watts cannot be steepened.
        var (cost, paid) = (0.0, whole * (limitW - totalW));
        for (var index = 0; index < ranges.Length; index++)
        {
            var (offer, powerW) = (ranges[index].Offer, index < chosen ? powersW[index] : 0);
            var price = sic.ChainPrice(ranges, slopes, index);
            var forCap = price > offer.WattPrice ? (price - offer.WattPrice) * (offer.CapW - powerW) : 0;
            (cost, paid) = (cost + (offer.WattPrice * powerW) - (sic.IsUplink ? 0 : forCap), paid + (sic.IsUplink ? forCap : 0));
            prices[index] = whole + price;
        }

        sic.Slopes(ranges, chosen, prices, slopes);
        if (isLeaky && paid > 0)
        {
            sic.Steepening(chosen, prices.AsSpan(0, ranges.Length));
            for (var index = 0; index < ranges.Length; index++)
            {
                var anchor = index < chosen ? ranges[index].Low : 0;
                slopes[index] += paid * (prices[index] + (sic.Residual / (1 + (sic.Residual * anchor))));
            }
        }

        work.Spend(5 * ranges.Length);
        var lure = double.IsFinite(finds.Surplus) ? finds.Size + Math.Abs(finds.Surplus) : 0;
        return Of(ranges, chosen, box.Room, slopes, isLeaky && paid > 0 ? sic.Residual : null, lure) + paid - cost;
    }

    /// <summary>What the links earn less what they add to the cost, at most; infinite if the slopes are too small.</summary>
    /// <param name="ranges">The box's.</param>
    /// <param name="chosen">How many of them are chosen.</param>
    /// <param name="room">For the others.</param>
    /// <param name="slopes">For each link.</param>
    /// <param name="residual">
    /// If given, the chain is one in ln((1 + SINR) / (1 + residual · SINR)), in which a rate lies under its chord.
    /// </param>
    /// <param name="lure">What a free link that every item has is paid for joining the chain, and gives back.</param>
    public double Of(
        ReadOnlySpan<SinrRange> ranges, int chosen, int room, ReadOnlySpan<double> slopes, double? residual = null, double lure = 0)
    {
        links.Clear();
        var (gap, atCorner) = (ranges[0].Offer.Scale.Gap, 0.0);
        for (var index = 0; index < ranges.Length; index++)
        {
            var (offer, low, high, _) = ranges[index];
            var (isChosen, value) = (index < chosen, offer.Value);
            var anchor = isChosen ? low : 0;
            var (nats, growth) = (Numerics.Log1P(low / gap), (high - anchor) / (gap + anchor));
            var (unit, stretch) = (gap + anchor, 1.0);
            if (residual is { } leak && growth > 0)
            {
                var damped = (1 - leak) * (high - anchor) / ((1 + anchor) * (1 + (leak * high)));
                (stretch, growth) = (Numerics.Log1P(growth) / Numerics.Log1P(damped), damped);
                unit = (1 + anchor) * (1 + (leak * anchor)) / (1 - leak);
            }

            var bonus = value.Bonus > 0 && offer.Scale.Nats(high) >= value.Knee.Nats * (1 - 1e-12) ? value.Bonus : 0;
            var lack = isChosen ? value.Knee.Nats - nats : value.HasOneLink ? nats : value.Knee.Nats;
            var isShort = lack > 1e-12 * value.Knee.Nats;
            var lured = !isChosen && isShort && offer.IsRequired && value.HasOneLink ? lure : 0;
            atCorner += isChosen ? offer.Earns(nats) + (isShort ? bonus : 0) : -lured;
            value = new(
                stretch * value.Weight,
                stretch * (isShort ? value.ShortWeight : value.Weight),
                isShort ? new(lack / stretch, Numerics.Expm1(lack / stretch)) : default,
                !isShort ? 0 : isChosen ? value.Price * lack / value.Knee.Nats : value.Price + lured,
                isChosen ? 0 : value.Fee - bonus);
            var link = LinkValue.Of(index, value, slopes[index] * unit, growth, isHeld: false) with
            {
                NeedsRoom = offer.NeedsRoom && !isChosen,
            };

            // Levels above Shannon's rates grow faster than 1 + SINR does.
            if (!(link.Reach < ChainProgram.MostGrowth) || gap < 1 - 1e-14)
            {
                return double.PositiveInfinity;
            }

            if (link.Fee < 0 || (link.Reach > 0 && growth > 0))
            {
                links.Add(link);
            }

            Point[index] = isChosen || offer.IsRequired ? low : double.NaN;
        }

        var sorted = CollectionsMarshal.AsSpan(links);
        sorted.Sort(static (left, right) => left.Cost.CompareTo(right.Cost));
        var best = new Finalist(0, -1);
        foreach (var finalist in chains.Run(sorted, room))
        {
            best = finalist.Surplus > best.Surplus ? finalist : best;
        }

        foreach (var (index, nats) in chains.RatesOf(best.Chain))
        {
            var (anchor, growth) = (index < chosen ? ranges[index].Low : 0, Numerics.Expm1(nats));
            var added = residual is { } leak
                ? growth * (1 + anchor) * (1 + (leak * anchor)) / Math.Max(0, 1 - leak - (leak * growth * (1 + anchor)))
                : growth * (gap + anchor);
            Point[index] = Math.Clamp(anchor + added, ranges[index].Low, ranges[index].High);
        }

        return atCorner + best.Surplus;
    }
}
