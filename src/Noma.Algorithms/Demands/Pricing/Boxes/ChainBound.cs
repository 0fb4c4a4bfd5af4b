using System.Runtime.InteropServices;
using Noma.Algorithms.Exact;
using Noma.Domain;

namespace Noma.Algorithms.Demands.Pricing;

/// <summary>
/// A bound on a box under SIC that is exact where SIC is perfect. As one link's 1 + SINR grows by a factor, the slope of each
/// link on one side of it grows by at least as much. So what the links add to the lower corner costs at least what it
/// would under perfect SIC with the slopes for noise, and <see cref="ChainProgram"/> finds the best of that.
/// </summary>
internal sealed class ChainBound(Work work)
{
    private readonly ChainProgram chains = new(work);
    private readonly List<LinkValue> links = [];

    /// <summary>What the links earn less what they add to the cost, at most; infinite if the slopes are too small.</summary>
    /// <param name="ranges">The box's.</param>
    /// <param name="chosen">How many of them are chosen.</param>
    /// <param name="room">For the others.</param>
    /// <param name="slopes">For each link.</param>
    /// <param name="sinrs">Gets the best point, with NaN for a link that is left out.</param>
    public double Of(ReadOnlySpan<SinrRange> ranges, int chosen, int room, ReadOnlySpan<double> slopes, Span<double> sinrs)
    {
        links.Clear();
        var (gap, atCorner) = (ranges[0].Offer.Scale.Gap, 0.0);
        for (var index = 0; index < ranges.Length; index++)
        {
            var (offer, low, high, _) = ranges[index];
            var (isChosen, value) = (index < chosen, offer.Value);
            var anchor = isChosen ? low : 0;
            var (nats, growth) = (Numerics.Log1P(low / gap), (high - anchor) / (gap + anchor));
            var bonus = value.Bonus > 0 && offer.Scale.Nats(high) >= value.Knee.Nats * (1 - 1e-12) ? value.Bonus : 0;
            var lack = value.Knee.Nats - nats;
            if (isChosen)
            {
                var isShort = lack > 1e-12 * value.Knee.Nats;
                atCorner += offer.Earns(nats) + (isShort ? bonus : 0);
                value = isShort
                    ? new(value.Weight, value.ShortWeight, new(lack, Numerics.Expm1(lack)), value.Price * lack / value.Knee.Nats, 0)
                    : new(value.Weight, value.Weight, default, 0, 0);
            }
            else
            {
                value = value.HasOneLink ? value with { Knee = new(nats, low / gap) } : value with { Fee = value.Fee - bonus };
            }

            var link = LinkValue.Of(index, value, slopes[index] * (gap + anchor), growth, isHeld: false) with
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

            sinrs[index] = isChosen ? low : double.NaN;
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
            var anchor = index < chosen ? ranges[index].Low : 0;
            sinrs[index] = Math.Clamp(anchor + ((gap + anchor) * Numerics.Expm1(nats)), ranges[index].Low, ranges[index].High);
        }

        return atCorner + best.Surplus;
    }
}
