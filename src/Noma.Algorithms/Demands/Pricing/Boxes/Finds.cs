using Noma.Algorithms.Demands.Precompute;

namespace Noma.Algorithms.Demands.Pricing;

/// <summary>The best items that a search over SINRs has come by, each of other links than the rest.</summary>
/// <param name="most">The most links of a box.</param>
internal sealed class Finds(int most)
{
    private readonly SinrRange[] group = new SinrRange[most];
    private readonly SinrRange[] spare = new SinrRange[most];
    private readonly List<(int Link, double Multiplier)> caps = [];
    private readonly double[] powersW = new double[most];
    private readonly double[] cornerW = new double[most];
    private readonly double[] slopes = new double[most];
    private readonly List<(double Surplus, long Key, LinkRate[] Rates)> best = [];
    private double limitW;
    private int wanted;

    /// <summary>The best item's, which is 0 for staying empty; −∞ if that is not allowed and none is known.</summary>
    public double Surplus { get; private set; }

    /// <summary>What the best item earns, without signs: the scale of the search.</summary>
    public double Size { get; private set; }

    /// <summary>What one more watt of the limit would add to the best item. Nothing rests on it.</summary>
    public double Multiplier { get; private set; }

    /// <summary>The best item's <see cref="SicCoupling.Headroom"/>.</summary>
    public double Headroom { get; private set; } = 1;

    public IEnumerable<LinkRate[]> Rates => best.Select(each => each.Rates);

    /// <summary>As <see cref="Multiplier"/>, for the cap of a link's user.</summary>
    public double MultiplierOf(int link)
    {
        foreach (var cap in caps)
        {
            if (cap.Link == link)
            {
                return cap.Multiplier;
            }
        }

        return 0;
    }

    public void Reset(double limitW, int wanted, bool mayStayEmpty)
    {
        best.Clear();
        caps.Clear();
        (this.limitW, this.wanted, Size, Multiplier) = (limitW, wanted, 0, 0);
        Surplus = mayStayEmpty ? 0 : double.NegativeInfinity;
    }

    /// <summary>Tries a point of a box, with NaN for the links left out, or else a near one that keeps the limits.</summary>
    public void Try(Coupling coupling, ReadOnlySpan<SinrRange> ranges, int chosen, ReadOnlySpan<double> sinrs)
    {
        // High holds the link's lowest SINR, since the coupling reads the point from Low.
        var count = 0;
        for (var index = 0; index < ranges.Length; index++)
        {
            if (!double.IsNaN(sinrs[index]))
            {
                var range = ranges[index];
                var (first, last, place) = index < chosen ? (0, 0, count) : coupling.Places(group.AsSpan(0, count), range.Offer);
                if (first > last)
                {
                    return;
                }

                group.AsSpan(place..count).CopyTo(group.AsSpan(place + 1));
                group[place] = range with { Low = range.Offer.Scale.Floor(sinrs[index]), High = range.Low };
                count++;
            }
        }

        var point = group.AsSpan(0, count);
        var totalW = coupling.Watts(point, powersW);
        var fits = Fits(point, totalW);
        if (!fits && coupling is SicCoupling sic && point[0].Offer.CapW < limitW)
        {
            var clipped = spare.AsSpan(0, count);
            point.CopyTo(clipped);
            if (sic.Clip(clipped, powersW, areEndless: double.IsInfinity(totalW))
                && coupling.Watts(clipped, powersW) is var clippedW && Fits(clipped, clippedW))
            {
                Keep(coupling, clipped, clippedW);
                return;
            }

            coupling.Watts(point, powersW);
        }

        if (count > 0 && (fits || PullBack(coupling, point, ref totalW)))
        {
            Keep(coupling, point, totalW);
        }
    }

    private bool Fits(ReadOnlySpan<SinrRange> point, double totalW)
    {
        var fits = totalW <= limitW;
        for (var place = 0; place < point.Length; place++)
        {
            fits &= powersW[place] <= point[place].Offer.CapW;
        }

        return fits;
    }

    /// <summary>Moves a point towards the lowest SINRs, by the chord of its watts, until it keeps the limits.</summary>
    private bool PullBack(Coupling coupling, Span<SinrRange> point, ref double totalW)
    {
        Swap(point);
        var leastW = coupling.Watts(point, cornerW);
        Swap(point);
        for (var step = 0; step < 3 && leastW <= limitW; step++)
        {
            var share = totalW > limitW ? (limitW - leastW) / (totalW - leastW) : 1;
            for (var place = 0; place < point.Length; place++)
            {
                var (capW, powerW) = (point[place].Offer.CapW, powersW[place]);
                share = powerW > capW ? Math.Min(share, (capW - cornerW[place]) / (powerW - cornerW[place])) : share;
            }

            share = double.IsFinite(totalW) ? share * (1 - 1e-15) : 0.1;
            foreach (ref var each in point)
            {
                each.Low = each.Offer.Scale.Floor(each.High + (double.MaxNumber(0, share) * (each.Low - each.High)));
            }

            totalW = coupling.Watts(point, powersW);
            if (Fits(point, totalW))
            {
                return true;
            }
        }

        return false;

        static void Swap(Span<SinrRange> point)
        {
            foreach (ref var each in point)
            {
                (each.Low, each.High) = (each.High, each.Low);
            }
        }
    }

    private void Keep(Coupling coupling, ReadOnlySpan<SinrRange> point, double totalW)
    {
        var (surplus, size, key) = (0.0, 0.0, 0L);
        for (var place = 0; place < point.Length; place++)
        {
            var offer = point[place].Offer;
            var earned = offer.Earns(slopes[place] = offer.Scale.Nats(point[place].Low));
            (surplus, size) = (surplus + earned - (offer.WattPrice * powersW[place]), size + Math.Abs(earned));
            key = (key * 1_000_003) + (slopes[place] > 0 ? offer.Link + 1 : 0);
        }

        var rival = best.Count < wanted ? -1 : wanted - 1;
        for (var index = 0; index < best.Count; index++)
        {
            rival = best[index].Key == key ? index : rival;
        }

        if (rival >= 0 ? !(surplus > best[rival].Surplus) : !double.IsFinite(surplus))
        {
            return;
        }

        var rates = new LinkRate[point.Length];
        for (var place = 0; place < point.Length; place++)
        {
            rates[^(place + 1)] = new(point[place].Offer.Link, slopes[place]);
        }

        var at = 0;
        while (at < best.Count && best[at].Surplus >= surplus)
        {
            at++;
        }

        best.RemoveRange(Math.Max(rival, 0), rival < 0 ? 0 : 1);
        best.Insert(at, (surplus, key, rates));
        if (surplus > Surplus)
        {
            (Surplus, Size) = (surplus, size);
            Headroom = (coupling as SicCoupling)?.Headroom ?? 1;
            caps.Clear();
            if (coupling is SicCoupling sic && point[0].Offer.CapW < limitW)
            {
                sic.CapMultipliers(point, powersW, slopes);
                for (var place = 0; place < point.Length; place++)
                {
                    caps.Add((point[place].Offer.Link, slopes[place]));
                }
            }

            Multiplier = totalW > 0.7 * limitW && coupling.HasRisingSlopes ? MultiplierAt(coupling, point) : 0;
        }
    }

    private double MultiplierAt(Coupling coupling, ReadOnlySpan<SinrRange> point)
    {
        cornerW.AsSpan(0, point.Length).Fill(1);
        coupling.Slopes(point, point.Length, cornerW, slopes);

        // The first decoded sees all the watts, so its marginal value depends least on how they are split.
        for (var place = 0; place < point.Length; place++)
        {
            var (offer, sinr, _, _) = point[place];
            var isFree = sinr > 0 && powersW[place] < 0.99 * offer.CapW && !offer.IsAtKink(sinr);
            if (isFree)
            {
                return double.MaxNumber(0, (offer.SlopeAbove(sinr) / slopes[place]) - offer.WattPrice);
            }
        }

        return 0;
    }
}
