using Noma.Algorithms.Exact;

namespace Noma.Algorithms.Demands.Pricing;

/// <summary>
/// Branch and bound over a subcarrier's links, their order and their SINRs, for the item of the largest surplus. A box is
/// bounded by <see cref="PlaneBound"/> and <see cref="ChainBound"/>, narrowed, and cut. Wherever it stops,
/// <see cref="Bound"/> is true.
/// </summary>
/// <param name="most">The most links of a box.</param>
/// <param name="work">Where the work is counted.</param>
internal sealed class BoxSearch(int most, Work work)
{
    // A box is narrowed again while a pass leaves no more than this share of its lead.
    private const double Progress = 0.6;

    // Among items of two links the planes are much quicker, so the chain must leave less than this share of their lead.
    private const double ChainShare = 0.1;

    // So many of the first cuts follow the better child, as only small boxes give good items.
    private const int Plunges = 20;

    private readonly PlaneBound planes = new(most, work);
    private readonly ChainBound chain = new(most, work);
    private readonly PriorityQueue<Cut, double> open = new();
    private Cut? newest;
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

    /// <summary>A bound up to this is as close to the best item as was asked.</summary>
    public double Enough => Finds.Surplus + Math.Max(PlaneBound.Rounding * Finds.Size, precision.For(Finds.Size));

    public void Reset(double limitW, Precision precision, int wanted, bool mayStayEmpty)
    {
        (this.limitW, this.precision, until) = (limitW, precision, work.Spent + precision.Work);
        closed = unfinished = double.NegativeInfinity;
        Finds.Reset(limitW, wanted, mayStayEmpty);
    }

    /// <summary>Whether items of at most some surplus need no search. They then count towards the bound.</summary>
    public bool Closes(double bound)
    {
        closed = bound <= Enough ? Math.Max(closed, bound) : closed;
        return bound <= Enough;
    }

    /// <summary>A bound on a box whose watts are at least those of perfect SIC with some η each. Its point is tried.</summary>
    public double UnderPerfectSic(in SinrBox box, Span<double> etas)
    {
        var (ranges, multiplier) = (box.Ranges, Finds.Multiplier);
        for (var index = 0; index < ranges.Length; index++)
        {
            etas[index] *= ranges[index].Offer.WattPrice + multiplier;
        }

        var bound = chain.Of(ranges, chosen: 0, room: ranges.Length, slopes: etas) + (multiplier * limitW);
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
            if (ClosesAt(planes.Narrow(ref box, limitW)) || ClosesAt(planes.Relax(ref box)))
            {
                return;
            }

            Finds.Try(box.Coupling, box.Ranges, box.Chosen, planes.Point);
            if (ClosesAt(Chain(ref box)))
            {
                return;
            }

            var hasRisen = planes.Fix(box, Finds.Surplus) | planes.Raise(box, limitW);
            var (link, sinr) = planes.CutOf(box);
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

        bool ClosesAt(double other) => Closes(bound = double.MinNumber(bound, other));
    }

    /// <summary>Cuts the box of the highest bound, until none can hold a better item or the work is spent.</summary>
    /// <param name="ceiling">A bound on all of the boxes.</param>
    public void Run(double ceiling = double.PositiveInfinity)
    {
        for (var cuts = 0; Next(isPlunging: cuts < Plunges) is { } next && !Closes(next.Bound) && !Closes(ceiling); cuts++)
        {
            if (work.Spent >= until)
            {
                var highest = open.TryPeek(out var top, out _) ? Math.Max(next.Bound, top.Bound) : next.Bound;
                unfinished = Math.Max(unfinished, Math.Min(ceiling, highest));
                break;
            }

            Split(next);
        }

        open.Clear();
    }

    private Cut? Next(bool isPlunging)
    {
        (var child, newest) = (newest, null);
        return child is not { } cut ? open.Count > 0 ? open.Dequeue() : null
            : isPlunging && cut.Bound > Enough ? cut
            : open.EnqueueDequeue(cut, -cut.Bound);
    }

    /// <summary>A free link is chosen on the upper side, at each place that it may have, and stays free on the lower.</summary>
    private void Split(Cut cut)
    {
        var (box, link, sinr, bound) = cut;
        var (range, isFree) = (box.Ranges[link], link >= box.Chosen);
        var isCut = sinr >= range.Low && range.High > range.Low && !(isFree && range.Offer.IsRequired);
        var (below, above) = isCut ? range.Offer.Scale.Cut(sinr, range.High) : (double.NaN, range.Low);
        var (first, last, _) = isFree ? box.Coupling.Places(box.Ranges.AsSpan(0, box.Chosen), range.Offer) : (0, 0, 0);
        for (var place = first; place <= last; place++)
        {
            var upper = range with { Low = above };
            Add(isFree ? box.Choosing(link, upper, place) : box.With(link, upper), bound);
        }

        if (isCut || (isFree && !range.Offer.IsRequired))
        {
            Add(box.With(link, isCut ? range with { High = below } : null), bound);
        }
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

    /// <summary>The chain's bound, where it may be below the planes'. Then its point takes the place of theirs.</summary>
    private double Chain(ref SinrBox box)
    {
        var (links, moving) = (box.Ranges.Length, 0);
        for (var index = 0; index < links; index++)
        {
            moving += planes.Point[index] > box.Anchor(index) ? 1 : 0;
        }

        if (box.SkipsChain || moving < 2 || planes.Value <= Enough || box.Coupling is not SicCoupling sic)
        {
            return double.PositiveInfinity;
        }

        var bound = chain.Of(sic, box, limitW, Finds);
        var gainsLittle = bound - Finds.Surplus > ChainShare * (planes.Value - Finds.Surplus);
        box = box with { SkipsChain = gainsLittle && box.Chosen > 0 && Math.Min(links, box.Chosen + box.Room) <= 2 };
        if (bound < planes.Value && bound > Finds.Surplus)
        {
            chain.Point.AsSpan(0, links).CopyTo(planes.Point);
            Finds.Try(sic, box.Ranges, box.Chosen, planes.Point);
        }

        return bound;
    }

    /// <summary>An open box, where it is to be cut, and its bound.</summary>
    private readonly record struct Cut(SinrBox Box, int Link, double Sinr, double Bound);
}
