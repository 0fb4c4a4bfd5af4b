using System.Runtime.InteropServices;
using Noma.Algorithms.Demands.Precompute;

namespace Noma.Algorithms.Demands.Pricing;

/// <summary>
/// Planes that lie under a box's cost and under the watts of each limit, so that every link has a best SINR of its own.
/// Its arrays are used again for the next box.
/// </summary>
/// <param name="most">The most links of a box.</param>
internal sealed class Plane(int most)
{
    private const int Sweeps = 2;
    private const int SecantSteps = 3;

    private readonly double[] powersW = new double[most];
    private readonly double[] prices = new double[most];
    private readonly double[] ownSlopes = new double[most];
    private readonly double[] multipliers = new double[most + 1];
    private readonly List<Limit> limits = [];
    private readonly List<double[]> spare = [];

    /// <summary>What the lower corner's watts cost.</summary>
    public double Cost { get; private set; }

    /// <summary>For each link, the cost of its SINR.</summary>
    public double[] Slopes { get; } = new double[most];

    /// <summary>Those slopes with the limits' multipliers, once <see cref="Relax"/> has set them.</summary>
    public double[] Relaxed { get; } = new double[most];

    /// <summary>The subcarrier's limit, and then the cap of each chosen link that has one.</summary>
    public ReadOnlySpan<Limit> Limits => CollectionsMarshal.AsSpan(limits);

    /// <summary>Lays the planes at a box's lower corner. False if that breaks a limit, so that the box has no item.</summary>
    public bool Lay(Coupling coupling, ReadOnlySpan<SinrRange> ranges, int chosen, double limitW)
    {
        limits.Clear();
        var totalW = coupling.Watts(ranges[..chosen], powersW);
        var (isEven, hasFreeCaps) = (true, false);
        Cost = 0;
        for (var index = 0; index < ranges.Length; index++)
        {
            var offer = ranges[index].Offer;
            if (index < chosen && !(powersW[index] <= offer.CapW))
            {
                return false;
            }

            Cost += index < chosen ? offer.WattPrice * powersW[index] : 0;
            isEven &= offer.WattPrice == ranges[0].Offer.WattPrice;
            hasFreeCaps |= index >= chosen && offer.CapW < limitW;
        }

        if (!(totalW <= limitW))
        {
            return false;
        }

        prices.AsSpan(0, ranges.Length).Fill(1);
        coupling.Slopes(ranges, chosen, prices, Add(Limit.Whole, limitW - totalW));
        for (var index = 0; index < ranges.Length; index++)
        {
            prices[index] = ranges[index].Offer.WattPrice;
            Slopes[index] = prices[index] * limits[0].Slopes[index];
        }

        if (!isEven)
        {
            coupling.Slopes(ranges, chosen, prices, Slopes);
        }

        prices.AsSpan(0, ranges.Length).Clear();
        for (var index = 0; index < chosen; index++)
        {
            if (ranges[index].Offer.CapW < limitW)
            {
                prices[index] = 1;
                coupling.Slopes(ranges, chosen, prices, Add(index, ranges[index].Offer.CapW - powersW[index]));
                prices[index] = 0;
            }
        }

        if (hasFreeCaps)
        {
            prices.AsSpan(chosen..ranges.Length).Fill(1);
            coupling.Slopes(ranges, chosen, prices, ownSlopes);
        }

        // In the downlink only the sum of the watts has a numerator with no negative term.
        var extras = prices.AsSpan(0, ranges.Length);
        var isSteepened = coupling.Steepening(chosen, extras);
        foreach (var limit in Limits[..(!isSteepened ? 0 : coupling is SicCoupling { IsUplink: true } ? limits.Count : 1)])
        {
            Lines.AddScaled(limit.Slopes.AsSpan(0, ranges.Length), extras, limit.SlackW);
        }

        return true;
    }

    /// <summary>The most SINR that a link can add to the lower corner within the limits.</summary>
    public double Headroom(int index, int chosen, Offer offer)
    {
        var room = index >= chosen && double.IsFinite(offer.CapW) ? offer.CapW / ownSlopes[index] : double.PositiveInfinity;
        foreach (var (_, slackW, slopes) in Limits)
        {
            room = slopes[index] > 0 ? double.MinNative(room, slackW / slopes[index]) : room;
        }

        return room;
    }

    /// <summary>Gives a link's numbers an earlier place, as those between have been dropped.</summary>
    public void Move(int from, int to)
    {
        Slopes[to] = Slopes[from];
        foreach (var limit in Limits)
        {
            limit.Slopes[to] = limit.Slopes[from];
        }
    }

    /// <summary>
    /// Prices the limits that a point breaks, each in turn so that its plane is just kept. Any multipliers give a true
    /// bound. Returns what they pay for the slack, or null if none is needed.
    /// </summary>
    public double? Relax(Span<SinrRange> ranges, int chosen, ref double multiplier, ReadOnlySpan<double> sinrs)
    {
        var (isBroken, paid) = (false, 0.0);
        for (var index = 0; index < limits.Count; index++)
        {
            var (limit, breaks) = (limits[index], Excess(ranges, chosen, sinrs, limits[index], double.NaN) > 0);
            multipliers[index] = !breaks ? 0 : index == 0 ? multiplier : ranges[limit.Link].Multiplier;
            isBroken |= breaks;
        }

        for (var step = 0; isBroken && step < (limits.Count > 1 ? Sweeps * limits.Count : 1); step++)
        {
            var index = step % limits.Count;
            multipliers[index] = 0;
            Sum(ranges.Length);
            multipliers[index] = Multiplier(ranges, chosen, sinrs, limits[index]);
        }

        Sum(ranges.Length);
        multiplier = multipliers[0];
        for (var index = 0; index < limits.Count; index++)
        {
            paid += multipliers[index] * limits[index].SlackW;
            if (index > 0)
            {
                ranges[limits[index].Link].Multiplier = multipliers[index];
            }
        }

        return isBroken ? paid : null;
    }

    private void Sum(int count)
    {
        Slopes.AsSpan(0, count).CopyTo(Relaxed);
        for (var index = 0; index < limits.Count; index++)
        {
            Lines.AddScaled(Relaxed.AsSpan(0, multipliers[index] > 0 ? count : 0), limits[index].Slopes, multipliers[index]);
        }
    }

    // Between two multipliers at which some link leaves an end of its range, the excess is smooth.
    private double Multiplier(ReadOnlySpan<SinrRange> ranges, int chosen, ReadOnlySpan<double> sinrs, Limit limit)
    {
        var (low, atLow) = (0.0, Excess(ranges, chosen, sinrs, limit, 0));
        var (high, atHigh) = (double.PositiveInfinity, 0.0);
        for (var index = 0; index < 2 * ranges.Length && atLow > 0; index++)
        {
            var (link, (offer, from, to, _)) = (index / 2, ranges[index / 2]);
            if (double.IsNaN(sinrs[link]))
            {
                continue;
            }

            var earned = index % 2 == 0 ? offer.SlopeAbove(from) : offer.WeightBelow(to) / (offer.Scale.Gap + to);
            var price = (earned - Relaxed[link]) / limit.Slopes[link];
            if (price > low && price < high)
            {
                var excess = Excess(ranges, chosen, sinrs, limit, price);
                (low, atLow, high, atHigh) = excess > 0 ? (price, excess, high, atHigh) : (low, atLow, price, excess);
            }
        }

        var guess = low;
        for (var step = 0; step < SecantSteps && atLow > 0 && double.IsFinite(high); step++)
        {
            // SINRs go as one over the price.
            var share = atLow / (atLow - atHigh);
            guess = low > 0 ? 1 / (((1 - share) / low) + (share / high)) : share * high;
            var excess = Excess(ranges, chosen, sinrs, limit, guess);
            (low, atLow, high, atHigh) = excess > 0 ? (guess, excess, high, atHigh) : (low, atLow, guess, excess);
        }

        return guess;
    }

    /// <summary>By how much a point's links pass a limit's plane at one more multiplier, or as they are if that is NaN.</summary>
    private double Excess(ReadOnlySpan<SinrRange> ranges, int chosen, ReadOnlySpan<double> sinrs, Limit limit, double price)
    {
        var excessW = -limit.SlackW;
        for (var index = 0; index < ranges.Length; index++)
        {
            if (!double.IsNaN(sinrs[index]))
            {
                var ((offer, low, high, _), slope) = (ranges[index], limit.Slopes[index]);
                var sinr = double.IsNaN(price) ? sinrs[index] : offer.Balance(Relaxed[index] + (price * slope), low, high);
                excessW += slope * (sinr - (index < chosen ? low : 0));
            }
        }

        return excessW;
    }

    private double[] Add(int link, double slackW)
    {
        if (spare.Count == limits.Count)
        {
            spare.Add(new double[most]);
        }

        limits.Add(new(link, slackW, spare[limits.Count]));
        return limits[^1].Slopes;
    }

    /// <summary>A limit on power: whose cap it is, what the lower corner leaves of it, and the slopes of its watts.</summary>
    internal readonly record struct Limit(int Link, double SlackW, double[] Slopes)
    {
        public const int Whole = -1;
    }
}
