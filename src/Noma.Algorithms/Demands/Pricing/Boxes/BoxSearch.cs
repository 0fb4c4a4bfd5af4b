using Noma.Algorithms.Exact;

namespace Noma.Algorithms.Demands.Pricing;

/// <summary>
/// Branch and bound over a subcarrier's links, their order and their SINRs, for the item of the largest surplus. A box is
/// narrowed, bounded by <see cref="Plane"/> and <see cref="ChainBound"/>, and cut where its best point is furthest from
/// the lower corner. Wherever it stops, <see cref="Bound"/> is true.
/// </summary>
/// <param name="most">The most links of a box.</param>
/// <param name="work">Where the work is counted.</param>
internal sealed class BoxSearch(int most, Work work)
{
    // A range or a surplus that is known to this share of itself is rounding.
    private const double Rounding = 1e-14;

    // A box is narrowed again while a pass leaves no more than this share of its lead.
    private const double Progress = 0.6;

    private readonly Plane plane = new(most);
    private readonly ChainBound chain = new(most, work);
    private readonly PriorityQueue<Cut, double> open = new();
    private readonly double[] point = new double[most];
    private readonly double[] scratch = new double[most];
    private readonly SinrRange[] corner = new SinrRange[most];
    private readonly double[] bests = new double[most];
    private (double Sum, double Least) selection;
    private Cut? newest;
    private double planeBound;
    private double? paid;
    private Precision precision;
    private double limitW;
    private double closed;
    private double unfinished;
    private long until;

    public Finds Finds { get; } = new(most);

    /// <summary>No item of the boxes so far has a larger surplus.</summary>
    public double Bound => Math.Max(Finds.Surplus, Math.Max(closed, unfinished));

    /// <summary>How much of the bound is due to boxes that the work did not reach.</summary>
    public double Unproven => unfinished > Enough && double.IsFinite(Finds.Surplus) ? Bound - Finds.Surplus : 0;

    public bool IsSpent => work.Spent >= until;

    private double Enough => Finds.Surplus + Math.Max(Rounding * Finds.Size, precision.For(Finds.Size));

    public void Reset(double limitW, Precision precision, int wanted, bool mayStayEmpty)
    {
        (this.limitW, this.precision, until) = (limitW, precision, work.Spent + precision.Work);
        closed = unfinished = double.NegativeInfinity;
        Finds.Reset(limitW, wanted, mayStayEmpty);
    }

    /// <summary>Whether a bound is as close to the best item as was asked.</summary>
    public bool Suffices(double bound) => bound <= Enough;

    /// <summary>Whether items of at most some surplus need no search. They then count towards the bound.</summary>
    public bool Closes(double bound)
    {
        closed = bound <= Enough ? Math.Max(closed, bound) : closed;
        return bound <= Enough;
    }

    /// <summary>A bound on a box whose watts are at least those of perfect SIC with some η each. Its point is tried.</summary>
    public double UnderPerfectSic(in SinrBox box, ReadOnlySpan<double> etas)
    {
        var ranges = box.Ranges;
        for (var index = 0; index < ranges.Length; index++)
        {
            scratch[index] = (ranges[index].Offer.WattPrice + Finds.Multiplier) * etas[index];
        }

        var bound = chain.Of(ranges, chosen: 0, room: ranges.Length, scratch) + (Finds.Multiplier * limitW);
        if (bound > Enough && double.IsFinite(bound + chain.Point.Take(ranges.Length).Sum()))
        {
            Finds.Try(box.Coupling, ranges, box.Chosen, chain.Point);
        }

        return bound;
    }

    /// <summary>Bounds a box, and keeps it for <see cref="Run"/>. Its ranges are narrowed in place.</summary>
    public void Add(SinrBox box, double bound = double.PositiveInfinity)
    {
        for (var lead = double.PositiveInfinity; ; lead = bound - Enough)
        {
            work.Spend((box.Ranges.Length * (3 + plane.Limits.Length)) - 16);
            bound = double.MinNumber(bound, Narrow(ref box));
            if (Closes(bound))
            {
                return;
            }

            bound = double.MinNumber(bound, Relax(ref box));
            if (Closes(bound))
            {
                return;
            }

            Finds.Try(box.Coupling, box.Ranges, box.Chosen, point);
            bound = double.MinNumber(bound, Chain(ref box));
            if (Closes(bound))
            {
                return;
            }

            var hasRisen = Fix(box) | Raise(box);
            var (link, sinr) = CutOf(box);
            if (link < 0 && !hasRisen)
            {
                closed = Math.Max(closed, bound);
                return;
            }

            if (link >= 0 && !(hasRisen && bound - Enough < Progress * lead))
            {
                Keep(new(box, link, sinr, bound));
                return;
            }
        }
    }

    /// <summary>Cuts the box of the highest bound, until none can hold a better item or the work is spent.</summary>
    /// <param name="ceiling">A bound on all of the boxes.</param>
    public void Run(double ceiling = double.PositiveInfinity)
    {
        for (var plunges = 0; ; plunges++)
        {
            // The first descents go to the end, as only small boxes give good items.
            var next = newest is { } child ? plunges < 40 && child.Bound > Enough ? child : open.EnqueueDequeue(child, -child.Bound)
                : open.Count > 0 ? open.Dequeue()
                : default(Cut?);
            newest = null;
            if (next is not var (box, link, sinr, bound) || Closes(bound) || Closes(ceiling))
            {
                break;
            }

            if (IsSpent)
            {
                bound = open.TryPeek(out var top, out _) ? Math.Max(bound, top.Bound) : bound;
                unfinished = Math.Max(unfinished, Math.Min(ceiling, bound));
                break;
            }

            var range = box.Ranges[link];
            var isCut = sinr >= range.Low && range.High > range.Low && !(link >= box.Chosen && range.Offer.IsRequired);
            var (below, above) = isCut ? range.Offer.Scale.Cut(sinr, range.High) : (double.NaN, range.Low);
            var (first, last, _) = link < box.Chosen ? (0, 0, 0) : box.Coupling.Places(box.Ranges.AsSpan(0, box.Chosen), range.Offer);
            for (var place = first; place <= last; place++)
            {
                var upper = range with { Low = above };
                Add(link < box.Chosen ? box.With(link, upper) : box.Choosing(link, upper, place), bound);
            }

            if (isCut || !range.Offer.IsRequired)
            {
                Add(box.With(link, isCut ? range with { High = below } : null), bound);
            }
        }

        open.Clear();
    }

    private void Keep(Cut cut)
    {
        if (newest is { } other)
        {
            (cut, other) = other.Bound > cut.Bound ? (other, cut) : (cut, other);
            open.Enqueue(other, -other.Bound);
        }

        newest = cut;
    }

    /// <summary>
    /// Lays the planes, and lowers each range to its best SINR on them, as more would cost at least that slope. It drops
    /// the free links that gain nothing, and returns the planes' bound.
    /// </summary>
    private double Narrow(ref SinrBox box)
    {
        var (ranges, chosen, kept) = (box.Ranges, box.Chosen, 0);
        if (!plane.Lay(box.Coupling, ranges, chosen, limitW))
        {
            return double.NegativeInfinity;
        }

        for (var index = 0; index < ranges.Length; index++)
        {
            var (range, offer) = (ranges[index], ranges[index].Offer);
            var anchor = index < chosen ? range.Low : 0;
            var high = offer.Scale.Floor(double.MinNative(range.High, anchor + plane.Headroom(index, chosen, offer)));
            var hasRoom = index < chosen || (box.Room > 0 || !offer.NeedsRoom) && double.IsFinite(plane.Limits[0].Slopes[index]);
            var (best, gain) = hasRoom && high >= range.Low ? offer.Best(plane.Slopes[index], anchor, range.Low, high) : (0, double.NaN);
            var isNeeded = index < chosen || offer.IsRequired;
            if (gain > 0 || (!double.IsNaN(gain) && (isNeeded || box.Coupling.Count is not null)))
            {
                plane.Move(index, kept);
                ranges[kept] = range with { High = box.Coupling.HasRisingSlopes ? best : high };
                (point[kept], bests[kept], plane.Gains[kept]) = (best, best, gain);
                kept++;
            }
            else if (isNeeded)
            {
                return double.NegativeInfinity;
            }
        }

        box = kept == ranges.Length ? box : box with { Ranges = ranges[..kept] };
        selection = plane.Select(box.Ranges, box, point);
        return planeBound = selection.Sum - plane.Cost;
    }

    /// <summary>The planes' bound with the limits priced. If that is the lower one, its slopes and its point are kept.</summary>
    private double Relax(ref SinrBox box)
    {
        var (ranges, multiplier) = (box.Ranges, box.Multiplier);
        paid = plane.Relax(ranges, box.Chosen, ref multiplier, point);
        box = box with { Multiplier = multiplier };
        if (paid is not null)
        {
            work.Spend(ranges.Length * (2 + (4 * plane.Limits.Length)));
            for (var index = 0; index < ranges.Length; index++)
            {
                var (offer, low, high, _) = ranges[index];
                (point[index], plane.Gains[index]) = offer.Best(plane.Relaxed[index], index < box.Chosen ? low : 0, low, high);
                bests[index] = point[index];
            }

            selection = plane.Select(ranges, box, point);
            planeBound = selection.Sum + paid.Value - plane.Cost;
        }

        return planeBound;
    }

    /// <summary>The bound of <see cref="ChainBound"/>, where it may be lower. Then its point is kept.</summary>
    private double Chain(ref SinrBox box)
    {
        var (ranges, moving) = (box.Ranges, 0);
        for (var index = 0; index < ranges.Length; index++)
        {
            moving += point[index] > (index < box.Chosen ? ranges[index].Low : 0) ? 1 : 0;
        }

        if (box.SkipsChain || moving < 2 || planeBound <= Enough || box.Coupling is not SicCoupling sic)
        {
            return double.PositiveInfinity;
        }

        // Where an item has only two links, the planes are nearly as good and much quicker.
        var bound = chain.Of(sic, box, limitW, Finds);
        var gainsLittle = bound - Finds.Surplus > 0.2 * (planeBound - Finds.Surplus);
        box = box with { SkipsChain = box.Chosen > 0 && gainsLittle && Math.Min(ranges.Length, box.Chosen + box.Room) <= 2 };
        if (bound < planeBound && bound > Finds.Surplus)
        {
            chain.Point.AsSpan(0, ranges.Length).CopyTo(point);
            Finds.Try(box.Coupling, ranges, box.Chosen, point);
        }

        return bound;
    }

    /// <summary>
    /// Reduced-cost fixing: no link can lose more on the planes than their bound leads the best item by. One that is left
    /// out would also have to take the place of the least that is in. Says whether the lower corner rose.
    /// </summary>
    private bool Fix(in SinrBox box)
    {
        var (ranges, hasRisen) = (box.Ranges, false);
        var lead = planeBound - Finds.Surplus + (Rounding * (Math.Abs(planeBound) + plane.Cost + (paid ?? 0)));
        for (var index = 0; index < ranges.Length && double.IsFinite(lead); index++)
        {
            var (offer, low, high, _) = ranges[index];
            var mayBeOut = index >= box.Chosen && !offer.IsRequired && box.Coupling.Count is null;
            var slack = lead - (mayBeOut ? Math.Max(0, (offer.NeedsRoom ? selection.Least : 0) - plane.Gains[index]) : 0);
            (ranges[index].Low, ranges[index].High) = slack < 0 ? (low, -1) : offer.Near(bests[index], plane.Relaxed[index], slack, low, high);
            hasRisen |= index < box.Chosen && ranges[index].Low > low;
        }

        return hasRisen;
    }

    /// <summary>
    /// With no free link and an upper corner that keeps the limits, no SINR costs more than its slope there. So each range
    /// is raised to its best SINR at that slope. Says whether one was.
    /// </summary>
    private bool Raise(in SinrBox box)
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

        if (plane.Lay(box.Coupling, corner.AsSpan(0, ranges.Length), ranges.Length, limitW))
        {
            for (var index = 0; index < ranges.Length; index++)
            {
                var (offer, low, high, _) = ranges[index];
                ranges[index].Low = offer.Best(plane.Slopes[index], low, low, high).Sinr;
                hasRisen |= ranges[index].Low > low;
            }
        }

        return hasRisen;
    }

    /// <summary>The link of the point that is furthest from the lower corner, and halfway there; −1 if nothing is left.</summary>
    private (int Link, double Sinr) CutOf(in SinrBox box)
    {
        var (best, sinr, furthest) = (-1, 0.0, 0.0);
        for (var index = 0; index < box.Ranges.Length; index++)
        {
            var (offer, low, high, _) = box.Ranges[index];
            var (isFree, gap) = (index >= box.Chosen, offer.Scale.Gap);
            if (isFree ? high < low : high - low <= Rounding * high)
            {
                continue;
            }

            // Multipliers err by the whole width, so a range counts for a part of that even where the point is at its end.
            var anchor = isFree ? 0 : low;
            var (toPoint, toHigh) = ((Math.Clamp(point[index], low, high) - anchor) / (gap + anchor), (high - anchor) / (gap + anchor));
            var growth = double.MaxNumber(toPoint, Half(Half(toHigh)));
            var distance = double.IsNaN(toPoint) ? double.Epsilon + ((paid is null ? 0 : 0.3) * growth)
                : isFree && (offer.IsRequired || high == 0) ? double.PositiveInfinity
                : isFree && low > 0 ? 1 * growth
                : growth;
            if (distance > furthest)
            {
                (best, furthest, sinr) = (index, distance, isFree && low > 0 ? 0 : anchor + ((gap + anchor) * Half(growth)));
            }
        }

        return (best, sinr);

        // The growth of half the rate.
        static double Half(double growth) => growth / (1 + Math.Sqrt(1 + growth));
    }

    /// <summary>An open box, where it is to be cut, and its bound.</summary>
    private readonly record struct Cut(SinrBox Box, int Link, double Sinr, double Bound);
}
