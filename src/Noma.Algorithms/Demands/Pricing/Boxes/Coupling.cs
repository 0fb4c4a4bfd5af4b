namespace Noma.Algorithms.Demands.Pricing;

/// <summary>
/// A model's watts as the search over SINRs needs them. No link's watts may fall as an SINR rises. This one is that of
/// links that do not disturb each other: those of OMA, or one alone.
/// </summary>
internal class Coupling
{
    /// <summary>How many links an item has, if that is fixed.</summary>
    public int? Count { get; init; }

    /// <summary>Whether the slopes are the derivatives, and those only grow with the SINRs.</summary>
    public virtual bool HasRisingSlopes => true;

    /// <summary>Writes the watts of the first links at their lowest SINRs, and returns the sum: infinite if none do.</summary>
    public virtual double Watts(ReadOnlySpan<SinrRange> chosen, Span<double> powersW)
    {
        var totalW = 0.0;
        for (var index = 0; index < chosen.Length; index++)
        {
            var (offer, sinr, _, _) = chosen[index];
            totalW += powersW[index] = sinr * offer.Eta / offer.Scale.Sharers;
        }

        return totalW;
    }

    /// <summary>
    /// Writes the slopes of a plane that lies under the links' priced watts in a box, and touches them at its lower corner.
    /// The last call of <see cref="Watts"/> must have been for that corner.
    /// </summary>
    public virtual void Slopes(ReadOnlySpan<SinrRange> ranges, int chosen, ReadOnlySpan<double> prices, Span<double> slopes)
    {
        for (var index = 0; index < ranges.Length; index++)
        {
            slopes[index] = prices[index] * ranges[index].Offer.Eta / ranges[index].Offer.Scale.Sharers;
        }
    }

    /// <summary>
    /// Writes how much steeper the plane of a limit on watts may be for each watt of its slack, and says whether any is.
    /// </summary>
    public virtual bool Steepening(int chosen, Span<double> extras) => false;

    /// <summary>The places among the chosen links at which another may be decoded, and the likeliest of them.</summary>
    public virtual (int First, int Last, int Likely) Places(ReadOnlySpan<SinrRange> chosen, Offer offer)
    {
        var place = 0;
        while (place < chosen.Length && chosen[place].Offer.Link > offer.Link)
        {
            place++;
        }

        return (place, place, place);
    }
}
