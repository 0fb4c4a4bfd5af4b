using Noma.Algorithms.Demands.Precompute;

namespace Noma.Algorithms.Demands.Pricing;

/// <summary>
/// SIC with one antenna. Each link's signal is its SINR times its interference: its noise, the signals after it, and the
/// residual of those before. That is a power series in the SINRs with no negative term, so the tangent plane at a lower
/// corner lies under it. In the uplink a signal is received power over noise, and in the downlink it is watts.
/// </summary>
internal sealed class SicCoupling(Cell cell, double residual, bool isUplink) : Coupling
{
    private readonly double[] sinrs = new double[cell.MostUsers];
    private readonly double[] noises = new double[cell.MostUsers];
    private readonly double[] signals = new double[cell.MostUsers];
    private readonly double[] prices = new double[cell.MostUsers];
    private readonly double[] harms = new double[cell.MostUsers];

    // For a link that joins before each chosen one, or after all: what disturbs it, and what its signal costs the others.
    private readonly double[] interferenceAt = new double[cell.MostUsers + 1];
    private readonly double[] harmAt = new double[cell.MostUsers + 1];

    private double determinant;

    public bool IsUplink => isUplink;

    public double Residual => residual;

    /// <summary>The share of the last watts that does not go to overcome the residual of their own sum.</summary>
    public double Headroom { get; private set; }

    /// <summary>It says which orders are allowed.</summary>
    public Restriction Restriction { get; set; } = null!;

    public override double Watts(ReadOnlySpan<SinrRange> chosen, Span<double> powersW)
    {
        // In the downlink, the weakest of those who must decode a signal sets its noise.
        var (count, noise, totalW) = (chosen.Length, 0.0, 0.0);
        for (var place = count - 1; place >= 0; place--)
        {
            noise = isUplink ? 1 : double.MaxNative(noise, chosen[place].Offer.Eta);
            (sinrs[place], noises[place]) = (chosen[place].Low, noise);
        }

        if (!Solve(noises, signals, interferenceAt, count, isReversed: false))
        {
            return double.PositiveInfinity;
        }

        for (var place = 0; place < count; place++)
        {
            totalW += powersW[place] = signals[place] * WattsOfSignal(chosen[place].Offer);
        }

        return totalW;
    }

    /// <summary>The price of a signal, with what it costs the others, solves the same equations in the reverse order.</summary>
    public override void Slopes(ReadOnlySpan<SinrRange> ranges, int chosen, ReadOnlySpan<double> prices, Span<double> slopes)
    {
        for (var place = 0; place < chosen; place++)
        {
            this.prices[place] = prices[place] * WattsOfSignal(ranges[place].Offer);
        }

        Solve(this.prices, harms, harmAt, chosen, isReversed: true);
        for (var place = 0; place < chosen; place++)
        {
            // The sums between hold a residual of the link's own signal, which this divides out.
            var own = 1 + (residual * sinrs[place]);
            slopes[place] = (noises[place] + interferenceAt[place + 1]) / own * ((this.prices[place] + harmAt[place]) / own);
        }

        for (var index = chosen; index < ranges.Length; index++)
        {
            var (offer, least) = (ranges[index].Offer, double.PositiveInfinity);
            var (first, last) = Allowed(ranges[..chosen], offer);
            for (var place = first; place <= last; place++)
            {
                var noise = isUplink ? 1 : double.MaxNative(offer.Eta, place < chosen ? noises[place] : 0);
                var slope = (noise + interferenceAt[place]) * ((prices[index] * WattsOfSignal(offer)) + harmAt[place]);
                least = double.MinNative(least, slope);
            }

            slopes[index] = least;
        }
    }

    /// <summary>
    /// Watts are a numerator over the determinant, and a limit on them says that numerator + limit · (1 − determinant) is
    /// at most the limit. That polynomial has no pole, so its tangent sees the edge that no watts pass.
    /// </summary>
    public override bool Steepening(int chosen, Span<double> extras)
    {
        if (residual == 0)
        {
            return false;
        }

        // The determinant falls by residual · SINR · the excess of the others, which is that of those before and after.
        var (excess, damped) = (0.0, 1.0);
        for (var place = 0; place < chosen; place++)
        {
            (extras[place], harms[place]) = (excess, damped);
            excess = (excess * (1 + sinrs[place])) + (sinrs[place] * damped);
            damped *= 1 + (residual * sinrs[place]);
        }

        extras[chosen..].Fill(residual * excess / determinant);
        var (after, full) = (0.0, 1.0);
        for (var place = chosen - 1; place >= 0; place--)
        {
            extras[place] = residual * ((extras[place] * full) + (harms[place] * after)) / determinant;
            (after, full) = ((after * (1 + (residual * sinrs[place]))) + (sinrs[place] * full), full * (1 + sinrs[place]));
        }

        return true;
    }

    /// <summary>With perfect SIC, the uplink best decodes the least weight first, and the downlink the weakest user.</summary>
    public override (int First, int Last, int Likely) Places(ReadOnlySpan<SinrRange> chosen, Offer offer)
    {
        var ((first, last), likely) = (Allowed(chosen, offer), 0);
        foreach (var (other, _, _, _) in chosen)
        {
            var goesBefore = !isUplink ? other.Eta > offer.Eta
                : !cell.OnlyPricesLimits && other.Value.Weight != offer.Value.Weight ? other.Value.Weight < offer.Value.Weight
                : other.Eta * other.WattPrice < offer.Eta * offer.WattPrice;
            likely += goesBefore ? 1 : 0;
        }

        return (first, last, Math.Min(Math.Max(likely, first), last));
    }

    /// <summary>
    /// The watts of the downlink make a chain only at prices that do not rise along the order. This is the highest such
    /// price of a link that is not above its own.
    /// </summary>
    public double ChainPrice(ReadOnlySpan<SinrRange> ranges, ReadOnlySpan<double> prices, int index)
    {
        var price = prices[index];
        for (var other = 0; other < ranges.Length && cell.HasUserCaps && !isUplink; other++)
        {
            if (prices[other] < price && Restriction.MayPrecede(ranges[other].Offer.Link, ranges[index].Offer.Link))
            {
                price = prices[other];
            }
        }

        return price;
    }

    /// <summary>Lowers each link's SINR to what its cap gives. False if one falls below its High.</summary>
    public bool Clip(Span<SinrRange> point, ReadOnlySpan<double> powersW, bool areEndless)
    {
        var (before, after, isInside) = (0.0, 0.0, true);
        for (var place = 0; place < point.Length; place++)
        {
            var offer = point[place].Offer;
            harms[place] = before;
            before += signals[place] = (areEndless ? offer.CapW : Math.Min(offer.CapW, powersW[place])) / WattsOfSignal(offer);
        }

        for (var place = point.Length - 1; place >= 0; place--)
        {
            var sinr = signals[place] / (noises[place] + after + (residual * harms[place]));
            point[place].Low = point[place].Offer.Scale.Floor(Math.Min(point[place].Low, sinr * (1 - 1e-15)));
            (after, isInside) = (after + signals[place], isInside && point[place].Low >= point[place].High);
        }

        return isInside;
    }

    /// <summary>
    /// The multipliers of the links' caps at which their last SINRs are stationary. A link short of its cap has none.
    /// </summary>
    public void CapMultipliers(ReadOnlySpan<SinrRange> point, ReadOnlySpan<double> powersW, Span<double> multipliers)
    {
        harms.AsSpan(0, point.Length).Clear();
        for (var pass = 0; pass < (residual > 0 ? 3 : 1); pass++)
        {
            var (before, after) = (0.0, harms.Take(point.Length).Sum());
            for (var place = 0; place < point.Length; place++)
            {
                var (offer, sinr, _, _) = point[place];
                after -= harms[place];
                var worth = offer.SlopeAbove(sinr) * (1 + (residual * sinr)) / (noises[place] + interferenceAt[place + 1]);
                var cost = (offer.WattPrice * WattsOfSignal(offer)) + before + (residual * after);
                multipliers[place] = powersW[place] > 0.999 * offer.CapW ? Math.Max(0, worth - cost) / WattsOfSignal(offer) : 0;
                before += harms[place] = sinr * (cost + (multipliers[place] * WattsOfSignal(offer)));
            }
        }
    }

    private (int First, int Last) Allowed(ReadOnlySpan<SinrRange> chosen, Offer offer)
    {
        var (first, last) = (0, chosen.Length);
        for (var place = 0; place < chosen.Length; place++)
        {
            var other = chosen[place].Offer.Link;
            first = Restriction.MayPrecede(offer.Link, other) ? first : place + 1;
            last = last < place || Restriction.MayPrecede(other, offer.Link) ? last : place;
        }

        return (first, last);
    }

    private double WattsOfSignal(Offer offer) => isUplink ? offer.Eta : 1;

    /// <summary>
    /// Solves x = SINR · (constant + those after it + residual · those before it), and writes the bracket less its
    /// constant for each place between. Only the determinant has a difference in it, so no digits are lost before it
    /// vanishes, where there is no solution.
    /// </summary>
    private bool Solve(double[] constants, double[] solution, double[] between, int count, bool isReversed)
    {
        var (numerator, full, damped, excess) = (0.0, 1.0, 1.0, 0.0);
        determinant = 1;
        for (var step = 0; step < count && residual > 0; step++)
        {
            var place = isReversed ? count - 1 - step : step;
            var sinr = sinrs[place];
            determinant -= residual * sinr * excess;
            numerator = (numerator * (1 + (residual * sinr))) + (constants[place] * sinr * full);
            excess = (excess * (1 + sinr)) + (sinr * damped);
            (full, damped) = (full * (1 + sinr), damped * (1 + (residual * sinr)));
        }

        Headroom = determinant / damped;
        var (leak, after) = (residual * numerator / determinant, 0.0);
        between[isReversed ? 0 : count] = leak;
        for (var step = count - 1; step >= 0; step--)
        {
            var place = isReversed ? count - 1 - step : step;
            after += solution[place] =
                sinrs[place] / (1 + (residual * sinrs[place])) * (constants[place] + leak + ((1 - residual) * after));
            between[isReversed ? place + 1 : place] = leak + ((1 - residual) * after);
        }

        return determinant > 0 && double.IsFinite(after);
    }
}
