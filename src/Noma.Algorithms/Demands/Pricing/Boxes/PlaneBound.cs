using Noma.Algorithms.Exact;

namespace Noma.Algorithms.Demands.Pricing;

/// <summary>
/// What a box's <see cref="Plane"/> shows: a bound, narrower ranges that still hold its best item, and where to cut it.
/// The calls for one box come in the order of this file, and change its ranges in place.
/// </summary>
/// <param name="most">The most links of a box.</param>
/// <param name="work">Where the work is counted.</param>
internal sealed class PlaneBound(int most, Work work)
{
    /// <summary>A range or a surplus that is known to this share of itself is rounding.</summary>
    public const double Rounding = 1e-14;

    // A multiplier can leave out just the link whose taking is in doubt, so such a link counts for this much.
    private const double LeftOutShare = 0.3;

    private readonly Plane plane = new(most);
    private readonly double[] bests = new double[most];
    private readonly double[] gains = new double[most];
    private readonly double[] losses = new double[most];
    private readonly int[] ranked = new int[most];
    private readonly SinrRange[] corner = new SinrRange[most];
    private double leastGain;
    private double? paid;

    /// <summary>The last bound.</summary>
    public double Value { get; private set; }

    /// <summary>The SINRs that give it, with NaN for a link that is left out.</summary>
    public double[] Point { get; } = new double[most];

    /// <summary>
    /// Lays the planes, and lowers each range to its best SINR on them, as more would cost at least that slope. It drops
    /// the free links that gain nothing, and returns the bound.
    /// </summary>
    public double Narrow(ref SinrBox box, double limitW)
    {
        var (ranges, chosen, kept) = (box.Ranges, box.Chosen, 0);
        work.Spend((ranges.Length * (3 + plane.Limits.Length)) - 16);
        if (!plane.Lay(box.Coupling, ranges, chosen, limitW))
        {
            return double.NegativeInfinity;
        }

        for (var index = 0; index < ranges.Length; index++)
        {
            var (range, offer, anchor) = (ranges[index], ranges[index].Offer, box.Anchor(index));
            var high = offer.Scale.Floor(double.MinNative(range.High, anchor + plane.Headroom(index, chosen, offer)));
            var hasPlace = (box.Room > 0 || !offer.NeedsRoom) && double.IsFinite(plane.Limits[0].Slopes[index]);
            var isPossible = (index < chosen || hasPlace) && high >= range.Low;
            var (best, gain) = isPossible ? offer.Best(plane.Slopes[index], anchor, range.Low, high) : default;
            var isNeeded = index < chosen || offer.IsRequired;
            if (isPossible && (gain > 0 || isNeeded || box.Coupling.Count is not null))
            {
                plane.Move(index, kept);
                ranges[kept] = range with { High = box.Coupling.HasRisingSlopes ? best : high };
                (bests[kept], gains[kept]) = (best, gain);
                kept++;
            }
            else if (isNeeded)
            {
                return double.NegativeInfinity;
            }
        }

        box = kept == ranges.Length ? box : box with { Ranges = ranges[..kept] };
        return Value = Select(box) - plane.Cost;
    }

    /// <summary>The bound with the limits priced that its point breaks.</summary>
    public double Relax(ref SinrBox box)
    {
        var (ranges, multiplier) = (box.Ranges, box.Multiplier);
        paid = plane.Relax(ranges, box.Chosen, ref multiplier, Point);
        box = box with { Multiplier = multiplier };
        if (paid is null)
        {
            return Value;
        }

        work.Spend(ranges.Length * (2 + (4 * plane.Limits.Length)));
        for (var index = 0; index < ranges.Length; index++)
        {
            var (offer, low, high, _) = ranges[index];
            (bests[index], gains[index]) = offer.Best(plane.Relaxed[index], box.Anchor(index), low, high);
        }

        return Value = Select(box) + paid.Value - plane.Cost;
    }

    /// <summary>
    /// Reduced-cost fixing: no link can lose more on the planes than their bound leads some surplus by. One that is left
    /// out would also have to take the place of the least that is in. Says whether the lower corner rose.
    /// </summary>
    public bool Fix(in SinrBox box, double surplus)
    {
        var (ranges, hasRisen) = (box.Ranges, false);
        var lead = Value - surplus + (Rounding * (Math.Abs(Value) + plane.Cost + (paid ?? 0)));
        for (var index = 0; index < ranges.Length && double.IsFinite(lead); index++)
        {
            var (offer, low, high, _) = ranges[index];
            var mayBeOut = index >= box.Chosen && !offer.IsRequired && box.Coupling.Count is null;
            var slack = lead - (mayBeOut ? Math.Max(0, (offer.NeedsRoom ? leastGain : 0) - gains[index]) : 0);
            (ranges[index].Low, ranges[index].High) =
                slack < 0 ? (low, -1) : offer.Near(bests[index], plane.Relaxed[index], slack, low, high);
            hasRisen |= index < box.Chosen && ranges[index].Low > low;
        }

        return hasRisen;
    }

    /// <summary>
    /// With no free link and an upper corner that keeps the limits, no SINR costs more than its slope there. So each range
    /// is raised to its best SINR at that slope. Says whether one was.
    /// </summary>
    public bool Raise(in SinrBox box, double limitW)
    {
        var (ranges, hasRisen) = (box.Ranges, false);
        if (box.Chosen < ranges.Length || !box.Coupling.HasRisingSlopes)
        {
            return false;
        }

        for (var index = 0; index < ranges.Length; index++)
        {
            corner[index] = ranges[index] with { Low = ranges[index].High };
        }

        var isKept = plane.Lay(box.Coupling, corner.AsSpan(0, ranges.Length), ranges.Length, limitW);
        for (var index = 0; index < ranges.Length && isKept; index++)
        {
            var (offer, low, high, _) = ranges[index];
            ranges[index].Low = offer.Best(plane.Slopes[index], low, low, high).Sinr;
            hasRisen |= ranges[index].Low > low;
        }

        return hasRisen;
    }

    /// <summary>
    /// The link of the point that is furthest from the lower corner, or −1 if no range is left to cut; and the SINR halfway
    /// there, or 0 for a free link that should first be taken or left out.
    /// </summary>
    public (int Link, double Sinr) CutOf(in SinrBox box)
    {
        var (best, sinr, furthest) = (-1, 0.0, 0.0);
        for (var index = 0; index < box.Ranges.Length; index++)
        {
            var ((offer, low, high, _), isFree, anchor) = (box.Ranges[index], index >= box.Chosen, box.Anchor(index));
            if (isFree ? high < low : high - low <= Rounding * high)
            {
                continue;
            }

            // Multipliers err by the whole width, so a range counts for a part of that even where the point is at its end.
            var height = offer.Scale.Gap + anchor;
            var toPoint = (Math.Clamp(Point[index], low, high) - anchor) / height;
            var growth = double.MaxNumber(toPoint, Half(Half((high - anchor) / height)));
            var distance = double.IsNaN(toPoint) ? double.Epsilon + (paid is null ? 0 : LeftOutShare * growth)
                : isFree && (offer.IsRequired || high == 0) ? double.PositiveInfinity
                : growth;
            if (distance > furthest)
            {
                (best, furthest, sinr) = (index, distance, isFree && low > 0 ? 0 : anchor + (height * Half(growth)));
            }
        }

        return (best, sinr);

        // The growth of half the rate.
        static double Half(double growth) => growth / (1 + Math.Sqrt(1 + growth));
    }

    /// <summary>The largest sum of gains of the links that an item can have together. It sets the point.</summary>
    private double Select(in SinrBox box)
    {
        var (ranges, sum, free, wanted) = (box.Ranges, 0.0, 0, box.Coupling.Count ?? int.MaxValue);
        bests.AsSpan(0, ranges.Length).CopyTo(Point);
        for (var index = 0; index < ranges.Length; index++)
        {
            if (index < box.Chosen || ranges[index].Offer.IsRequired)
            {
                (sum, wanted) = (sum + gains[index], wanted - 1);
            }
            else
            {
                (losses[free], ranked[free]) = (-gains[index], index);
                free++;
            }
        }

        Array.Sort(losses, ranked, 0, free);
        (var room, var isCounted, leastGain) = (box.Room, box.Coupling.Count is not null, 0);
        foreach (var index in ranked.AsSpan(0, free))
        {
            var taken = ranges[index].Offer.NeedsRoom ? 1 : 0;
            if (wanted > 0 && room >= taken && (isCounted || gains[index] > 0))
            {
                (sum, wanted, room) = (sum + gains[index], wanted - 1, room - taken);
                leastGain = taken > room ? gains[index] : leastGain;
            }
            else
            {
                Point[index] = double.NaN;
            }
        }

        return isCounted && wanted != 0 ? double.NegativeInfinity : sum;
    }
}
