using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Exact;
using Noma.Domain;

namespace Noma.Algorithms.Demands.Pricing;

/// <summary>
/// Pricing for several antennas: a box for each pair and each way to serve it. A pair leaves no more than its two users
/// alone, so the pairs are taken by that sum, and most never get a box.
/// </summary>
internal sealed class BeamPricing(Cell cell, RateModel.Beams model, Work work) : BoxPricing(cell, work)
{
    private readonly (UserPair Pair, bool OneIsLast)[] ways = new (UserPair, bool)[RateModel.Beams.MostWays];

    protected override void Explore(Subproblem subproblem, int[] links)
    {
        var (ranges, required, room) = (subproblem.RangesOf(links), subproblem.Required, subproblem.Room);
        var alone = Singles(ranges, required);
        Array.Sort(alone, ranges);
        for (var one = ranges.Length - 1; one > 0 && Cell.MostUsers > 1; one--)
        {
            for (var other = one - 1; other >= 0 && !Search.Closes(alone[one] + alone[other]); other--)
            {
                var (left, right) = (ranges[one].Offer, ranges[other].Offer);
                if (Count(left.NeedsRoom, right.NeedsRoom) > room || Count(left.IsRequired, right.IsRequired) < required)
                {
                    continue;
                }

                var count = model.Ways(subproblem.Subcarrier, left.Channel, right.Channel, ways);
                foreach (var (pair, oneIsLast) in ways.AsSpan(0, count))
                {
                    Add(pair, oneIsLast ? [ranges[other], ranges[one]] : [ranges[one], ranges[other]], alone[one] + alone[other]);
                }
            }
        }

        Search.Run();

        static int Count(bool left, bool right) => (left ? 1 : 0) + (right ? 1 : 0);
    }

    // With SIC the last user must hear both signals, and parallel channels are one antenna. A tie goes to the last user.
    private void Add(UserPair pair, SinrRange[] both, double bound)
    {
        var box = new SinrBox(new PairCoupling(pair), both, Chosen: 2, Room: 0);
        if (pair.Sigma == 0 || pair.Decoding == Decoding.Sic)
        {
            var firstEta = pair.Sigma == 0 ? pair.FirstEta : pair.LastEta;
            bound = Math.Min(bound, Search.UnderPerfectSic(box, [firstEta, pair.LastEta * (1 - 1e-15)]));
        }

        if (!Search.Closes(bound))
        {
            Search.Add(box, bound);
        }
    }

    /// <summary>Two beams. No user has a cap, so only their sum counts, and the first is given all of it.</summary>
    private sealed class PairCoupling(UserPair pair) : Coupling
    {
        public override bool HasRisingSlopes => false;

        public override double Watts(ReadOnlySpan<SinrRange> chosen, Span<double> powersW)
        {
            powersW[1] = 0;
            return powersW[0] = pair.Watts(chosen[1].Low, chosen[0].Low);
        }

        public override void Slopes(ReadOnlySpan<SinrRange> ranges, int chosen, ReadOnlySpan<double> prices, Span<double> slopes)
        {
            var (_, last, first) = pair.Under(ranges[1].Low, ranges[1].High, ranges[0].Low, ranges[0].High);
            (slopes[0], slopes[1]) = (prices[0] * first, prices[0] * last);
        }
    }
}
