namespace Noma.Algorithms.Demands.Pricing;

/// <summary>The SINRs that a link may have in a box.</summary>
/// <param name="Offer">The link.</param>
/// <param name="Low">One that is worth having.</param>
/// <param name="High">Likewise.</param>
/// <param name="Multiplier">The last Lagrange multiplier of its user's cap.</param>
internal record struct SinrRange(Offer Offer, double Low, double High, double Multiplier = 0);

/// <summary>
/// Some of a subcarrier's items. The <em>chosen</em> links are in all of them, and each <em>free</em> one may be. At the
/// lower corner, the chosen ones have their lowest SINRs and the free ones are silent.
/// </summary>
/// <param name="Coupling">How the links disturb each other.</param>
/// <param name="Ranges">The chosen ones from the first decoded to the last, and then the free ones.</param>
/// <param name="Chosen">How many are chosen.</param>
/// <param name="Room">How many more links that are not held an item may take.</param>
/// <param name="Multiplier">The last Lagrange multiplier of the subcarrier's limit on power.</param>
internal readonly record struct SinrBox(Coupling Coupling, SinrRange[] Ranges, int Chosen, int Room, double Multiplier = 0)
{
    /// <summary>Whether <see cref="ChainBound"/> gained too little on a box around it to be worth its time.</summary>
    public bool SkipsChain { get; init; }

    /// <summary>A link's SINR at the lower corner.</summary>
    public double Anchor(int index) => index < Chosen ? Ranges[index].Low : 0;

    /// <summary>The box with a link's range changed, or with the link left out if there is none.</summary>
    public SinrBox With(int index, SinrRange? range) => this with
    {
        Ranges = range is { } changed
            ? [.. Ranges.AsSpan(0, index), changed, .. Ranges.AsSpan(index + 1)]
            : [.. Ranges.AsSpan(0, index), .. Ranges.AsSpan(index + 1)],
    };

    /// <summary>The box with a free link chosen, at a place of the decoding order.</summary>
    public SinrBox Choosing(int index, SinrRange range, int place) => this with
    {
        Ranges = [.. Ranges.AsSpan(0, place), range, .. Ranges.AsSpan(place..index), .. Ranges.AsSpan(index + 1)],
        Chosen = Chosen + 1,
        Room = Room - (range.Offer.NeedsRoom ? 1 : 0),
    };
}
